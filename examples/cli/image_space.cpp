#include "image_space.hpp"

#include <charconv>
#include <cmath>
#include <numeric>
#include <sstream>

#include "grey_hint.hpp"
#include "progress_bar.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

VoxelStream voxels_of(const ImageDocument& image, const InputOptions& options) {
  Foreground rule = image.foreground;
  if (options.image.label) rule = Foreground::equal_to(*options.image.label);
  if (options.image.threshold || options.image.below) {
    rule = {options.image.threshold.value_or(-HUGE_VALL), options.image.below.value_or(HUGE_VALL),
            false};
  }
  rule.inverted = options.image.invert;
  ImageFile file = image.file;
  for (const std::string& remark : file.remarks) note(file.name + ": " + remark);
  if (rule.outside) file.read = with_grey_hint(image.file);
  return voxels(file, rule);
}

ImageTopology topology_of(const ImageDocument& image, const InputOptions& options) {
  ImageTopology topology{
      options.image.connectivity == "face" ? Connectivity::face : Connectivity::full,
      image.file.periodic_axes};
  const std::size_t axis_count = image.file.shape.size();
  if (options.image.periodic == "all") {
    topology.periodic_axes.resize(axis_count);
    std::iota(topology.periodic_axes.begin(), topology.periodic_axes.end(), 0);
    return topology;
  }
  std::istringstream list(options.image.periodic);
  for (std::string word; std::getline(list, word, ',');) {
    std::size_t axis = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), axis);
    if (error != std::errc() || *end != '\0' || axis >= axis_count) {
      throw UsageError("--periodic takes all, or axes from 0 to " + std::to_string(axis_count - 1) +
                       " with commas between them, not " + options.image.periodic);
    }
    topology.periodic_axes.push_back(axis);
  }
  return topology;
}

void refuse_image_options(const InputOptions& options) {
  for (const auto& [name, given] : {std::pair("--threshold", options.image.threshold.has_value()),
                                    {"--label", options.image.label.has_value()},
                                    {"--invert", options.image.invert},
                                    {"--connectivity", !options.image.connectivity.empty()},
                                    {"--periodic", !options.image.periodic.empty()},
                                    {"--shape", !options.image.shape.empty()}}) {
    if (given)
      throw UsageError(std::string(name) + " is for images, and " + options.file + " is not one");
  }
}

}  // namespace cli
