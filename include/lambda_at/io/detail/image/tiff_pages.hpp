#pragma once

// The pages that make up an image, in one TIFF file or in several.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/ome_description.hpp>
#include <lambda_at/io/detail/image/tiff_page.hpp>
#include <lambda_at/io/detail/named_file.hpp>

namespace lambda_at::detail {

/// Pages are gone through twice: to check them, and to decode them. Of other files than the first,
/// one is open at a time.
class TiffPages {
 public:
  TiffPages(std::string name, FilePointer file) : own_(std::move(name), std::move(file)) {}

  TiffHandle& own_file() { return own_; }
  std::uint64_t count() const { return bare_count_ > 0 ? bare_count_ : places_.size(); }

  std::vector<std::filesystem::path> other_files() const {
    return {paths_.begin() + 1, paths_.end()};
  }

  void decode_as(Palette palette, bool planes_apart) {
    palette_ = palette;
    planes_apart_ = planes_apart;
  }

  /// All the pages of the file but thumbnails and masks.
  void take_all() {
    paths_.resize(1);
    places_.clear();
    for (const auto& [offset, is_lesser] : own_.directories()) {
      if (!is_lesser) places_.push_back({0, offset});
    }
    if (places_.empty()) own_.fail("expected a page, found only thumbnails and masks");
  }

  /// The planes of an OME image. False if some are not to be found.
  bool take(const OmeImage& image, const ReadLimits& limits) {
    const std::uint64_t wanted = capped_product(image.axes.shape);
    std::map<std::uint64_t, Place> planes;
    std::map<std::string, std::size_t> numbers{{"", 0}};
    for (const OmeRun& run : image.runs.empty() ? std::vector<OmeRun>(1) : image.runs) {
      const auto [number, is_new] = numbers.try_emplace(run.file, paths_.size());
      if (is_new) paths_.push_back(named_file_if_any(own_.name(), run.file, limits));
      if (is_new && paths_.back().empty()) return false;
      const auto& directories = file(number->second).directories();
      for (std::uint64_t i = 0; i < run.count.value_or(wanted) && run.first_plane + i < wanted &&
                                run.first_directory + i < directories.size();
           ++i)
        planes[run.first_plane + i] = {number->second, directories[run.first_directory + i].first};
    }
    if (planes.size() != wanted || wanted == 0) return false;
    places_.clear();
    for (const auto& plane : planes) places_.push_back(plane.second);
    return true;
  }

  /// Takes the one page for the first of so many, if the others follow it without directories. A
  /// slice that was cut out of a stack may have kept its description, but not the other pages.
  void take_bare_pages(std::uint64_t count) {
    const TiffPage first = page(0);
    const std::uint64_t start = TIFFGetStrileOffset(own_.get(), 0);
    if (first.is_plain() && start > places_[0].directory && start < own_.size() &&
        (own_.size() - start) / 2 >= first.decoded_size())
      bare_count_ = count;
  }

  /// It is good until another is asked for.
  TiffPage page(std::uint64_t index) {
    const Place& place = places_[bare_count_ > 0 ? 0 : index];
    TiffHandle& handle = file(place.file);
    handle.go_to(place.directory);
    TiffPage page(handle, palette_, planes_apart_);
    if (bare_count_ > 0 && index > 0)
      page.move_to(TIFFGetStrileOffset(handle.get(), 0) + index * page.decoded_size());
    return page;
  }

  /// Refuses pages that differ, that their files are too small for, or that expand past the limit.
  void check(const ReadLimits& limits) {
    const Shape shape = page(0).shape();
    const TiffPixels pixels = page(0).pixels();
    std::uint64_t decoded_size = 0;
    std::vector<std::uint64_t> least_sizes(paths_.size());
    bool expands = false;
    const auto add = [copies = count() / places_.size()](std::uint64_t& sum, std::uint64_t size) {
      sum += std::min(capped_product({size, copies}), too_many - sum);
    };
    for (std::size_t index = 0; index < places_.size(); ++index) {
      const TiffPage next = page(index);
      const TiffHandle& handle = file(places_[index].file);
      const std::string name = "page " + std::to_string(index + 1);
      if (next.shape() != shape) {
        handle.fail(name + " has the shape " + to_string(next.shape()) + ", but page 1 has " +
                    to_string(shape));
      }
      if (next.pixels() != pixels) handle.fail(name + " has another kind of pixel than page 1");
      add(decoded_size, next.decoded_size());
      add(least_sizes[places_[index].file], next.least_size());
      expands |= next.least_size() < next.decoded_size();
      if (least_sizes[places_[index].file] <= handle.size()) continue;
      Shape so_far = shape;
      if (count() > 1) so_far.insert(so_far.begin(), bare_count_ > 0 ? bare_count_ : index + 1);
      handle.fail(shortfall(so_far, decoded_size, handle.size()));
    }
    if (expands) limit_expansion(own_.name(), decoded_size, limits);
  }

 private:
  struct Place {
    std::size_t file = 0;
    std::uint64_t directory = 0;
  };

  TiffHandle& file(std::size_t number) {
    if (number == 0) return own_;
    if (!other_ || other_->name() != paths_[number].string())
      other_.emplace(paths_[number].string(), seekable(Input::open(paths_[number])));
    return *other_;
  }

  TiffHandle own_;
  std::optional<TiffHandle> other_;
  std::vector<std::filesystem::path> paths_{
      std::filesystem::path()};  // The first stands for its own.
  std::vector<Place> places_;
  std::uint64_t bare_count_ = 0;
  Palette palette_ = Palette::greys;
  bool planes_apart_ = false;
};

}  // namespace lambda_at::detail
