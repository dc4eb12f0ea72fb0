#pragma once

// From an image file and the options to its foreground and topology.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/value_watch.hpp>
#include <lambda_at/io/detail/open/image_sections.hpp>
#include <lambda_at/io/document.hpp>
#include <lambda_at/io/foreground.hpp>
#include <lambda_at/io/open_options.hpp>

namespace lambda_at::detail {

/// The voxels that have any of several labels. Each block of samples is read once, and then shown
/// to the test of each label.
class LabelUnion {
 public:
  LabelUnion(const ImageFile& image, const std::vector<long double>& labels, bool inverted)
      : read_(image.read), sample_size_(sample_size(image.type)), inverted_(inverted) {
    ImageFile held = image;
    held.read = [block = samples_, size = sample_size_](void* samples, std::size_t count) {
      std::memcpy(samples, block->data(), count * size);
    };
    for (const long double label : labels)
      tests_.push_back(voxels(held, Foreground::equal_to(label)));
  }

  void operator()(std::uint64_t* words, std::uint64_t count) {
    for (std::uint64_t done = 0; done < count; done += block_size) {
      const std::uint64_t next = std::min(block_size, count - done);
      const std::uint64_t word_count = (next + 63) / 64;
      std::uint64_t* const out = words + done / 64;
      read_(samples_->data(), next);
      std::fill_n(out, word_count, 0);
      for (const VoxelStream& test : tests_) {
        test.read(matches_.data(), next);
        for (std::uint64_t i = 0; i < word_count; ++i) out[i] |= matches_[i];
      }
      for (std::uint64_t i = 0; inverted_ && i < word_count; ++i)
        out[i] ^= low_bits(std::min<std::uint64_t>(64, next - 64 * i));
    }
  }

 private:
  // Few enough that `voxels` asks for them in one call, whatever their type.
  static constexpr std::uint64_t block_size = 1 << 12;

  SampleReader read_;
  std::size_t sample_size_;
  bool inverted_;
  std::shared_ptr<std::vector<long double>> samples_ =
      std::make_shared<std::vector<long double>>(block_size);
  std::vector<VoxelStream> tests_;
  std::vector<std::uint64_t> matches_ = std::vector<std::uint64_t>(block_size / 64);
};

inline VoxelStream chosen_voxels(ImageFile image, Foreground rule, const OpenOptions& options) {
  const bool has_range = options.threshold || options.below;
  if (has_range && !options.label.empty())
    throw OptionError("`label` cannot go with `threshold` or `below`");
  if (options.label.size() > 1)
    return {image.shape, image.layout, LabelUnion(image, options.label, options.invert)};
  if (!options.label.empty()) rule = Foreground::equal_to(options.label.front());
  if (has_range)
    rule = {options.threshold.value_or(-HUGE_VALL), options.below.value_or(HUGE_VALL), false};
  rule.inverted = options.invert;
  if (rule.outside && !rule.inverted && !image.extras.doubt.empty())
    throw InputError(image.name + ": " + image.extras.doubt);
  if (rule.outside && options.on_remark)
    watch_for_greys(image, options.on_remark, options.execution.instructions);
  return voxels(image, rule, options.execution.instructions);
}

inline VoxelStream foreground_of(ImageFile image, const Foreground& rule,
                                 const OpenOptions& options) {
  // A grid of births is often full, and is meant to be.
  const bool is_chosen = options.threshold || options.below || !options.label.empty();
  if (!options.on_remark || (!rule.outside && !is_chosen))
    return chosen_voxels(std::move(image), rule, options);
  const UniformWatch watch(image, options.on_remark);
  return watch.around(chosen_voxels(std::move(image), rule, options));
}

inline ImageTopology topology_of(const ImageFile& image, const OpenOptions& options) {
  ImageTopology topology{options.connectivity.value_or(Connectivity::full), image.periodic_axes};
  for (const std::size_t axis : options.periodic.axes) {
    if (axis >= image.shape.size()) {
      throw OptionError(image.name + ": `periodic` takes axes from 0 to " +
                        std::to_string(image.shape.size() - 1) + ", not " + std::to_string(axis));
    }
    topology.periodic_axes.push_back(axis);
  }
  if (options.periodic.all) {
    topology.periodic_axes.resize(image.shape.size());
    std::iota(topology.periodic_axes.begin(), topology.periodic_axes.end(), 0);
  }
  return topology;
}

/// `rule` is the foreground if the options choose none.
inline OpenedImage opened_image(ImageFile image, const Foreground& rule,
                                const OpenOptions& options) {
  if (options.strict && !options.dataset.empty() && image.dataset.empty())
    throw OptionError("`dataset` is for files with named arrays, and " + image.name + " has none");
  SectionChoice(image, options).apply();
  for (const std::string& text : image.remarks) remark(options, image.name, text);
  return {foreground_of(image, rule, options), topology_of(image, options), image.placement};
}

}  // namespace lambda_at::detail
