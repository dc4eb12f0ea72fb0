#pragma once

// A folder as the volume whose slices are the images in it.

#include <filesystem>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <lambda_at/io/detail/open/recognition.hpp>
#include <lambda_at/io/slices.hpp>

namespace lambda_at::detail {

/// Tells the slices in a folder from the notes and logs that lie beside them, and opens them.
class SliceOpener {
 public:
  using Path = std::filesystem::path;

  explicit SliceOpener(OpenOptions options) : options_(std::move(options)) {
    const Format* const wanted = chosen_format(options_);
    for (const Format& format : formats()) {
      if (format.holds != Holds::image && format.holds != Holds::birth_image) continue;
      // Unless it is asked for, a .raw file goes with a header.
      if (wanted == nullptr ? format.name != "raw" : &format == wanted) formats_.push_back(&format);
    }
    if (formats_.empty())
      throw OptionError("the slices in a folder must be images, not " + wanted->option());
  }

  /// The slices among the files. If none looks like the format that was asked for, all are.
  std::vector<Path> slices_among(const std::vector<Path>& files) const {
    std::vector<Path> slices;
    for (const Path& file : files) {
      if (by_extension(file) != nullptr) {
        slices.push_back(file);
      } else if (std::filesystem::is_regular_file(file)) {
        if (Input input = open(file); by_content(input) != nullptr) slices.push_back(file);
      }
    }
    return slices.empty() && formats_.size() == 1 ? files : slices;
  }

  const Format& format_of(Input& slice) const {
    const Format* format = formats_.size() == 1 ? formats_.front() : by_content(slice);
    if (format == nullptr) format = by_extension(slice.name());
    if (format == nullptr) slice.fail("expected an image");
    return *format;
  }

  Input open(const Path& file) const { return unpacked(Input::open(file), options_.limits); }

  ImageFile operator()(const Path& file) const {
    Input input = open(file);
    const Format& format = format_of(input);
    return std::get<ImageFile>(format.read(std::move(input), options_));
  }

 private:
  const Format* by_content(Input& input) const {
    for (const Format* format : formats_) {
      if (format->test(input) == Fit::certain) return format;
    }
    return nullptr;
  }

  const Format* by_extension(const Path& file) const {
    for (const Format* format : formats_) {
      if (format->has_extension(content_extension(file))) return format;
    }
    return nullptr;
  }

  OpenOptions options_;
  std::vector<const Format*> formats_;
};

struct SliceFolder {
  ImageFile volume;
  const Format* format;  // Of the first slice.
  std::string description;
};

inline SliceFolder read_slice_folder(const std::filesystem::path& folder,
                                     const OpenOptions& options) {
  const SliceOpener opener(options);
  const auto files = files_in_natural_order(folder);
  options.execution.report("listing slices", 0, files.size());
  const auto slices = opener.slices_among(files);
  ImageFile volume = read_slices(folder.string(), slices, opener);
  if (files.size() > slices.size())
    volume.remarks.push_back("other files left out: " +
                             std::to_string(files.size() - slices.size()));
  Input first = opener.open(slices.front());
  return {std::move(volume), &opener.format_of(first),
          std::to_string(slices.size()) + " slices, from " + slices.front().filename().string() +
              " to " + slices.back().filename().string()};
}

}  // namespace lambda_at::detail
