#pragma once

// A folder as the volume whose slices are the images in it.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <lambda_at/io/detail/image/array_choice.hpp>
#include <lambda_at/io/detail/named_file.hpp>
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
      // Such a file goes with a header.
      if (content_extension(file) == ".img" && formats_.size() > 1) continue;
      const auto has_signature = [&] {
        Input input = open(file);
        return by_content(input) != nullptr;
      };
      if (by_extension(file) != nullptr || has_signature()) slices.push_back(file);
    }
    return slices.empty() && formats_.size() == 1 ? files : slices;
  }

  /// Those that are DICOM by their content or their extension, unless another format was asked for.
  std::vector<Path> dicom_among(std::vector<Path> files) const {
    const auto dicom = std::find_if(formats_.begin(), formats_.end(),
                                    [](const Format* format) { return format->name == "dicom"; });
    std::erase_if(files, [&](const Path& file) {
      if (dicom == formats_.end()) return true;
      Input input = open(file);
      return (*dicom)->test(input) == Fit::no && by_extension(file) != *dicom;
    });
    return files;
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

/// A pipe or a device could block for ever.
inline Paths regular_files(const std::filesystem::path& folder, const ReadLimits& limits) {
  Paths files = files_in_natural_order(folder);
  for (const auto& file : files) require_confined(folder.string(), file, limits);
  std::erase_if(files, [](const auto& file) {
    return std::filesystem::exists(file) && !std::filesystem::is_regular_file(file);
  });
  return files;
}

/// If most of the images are numbered, the series that is the volume. Another of fewer and smaller
/// pictures is taken for previews; other series need a choice, which is taken out of `dataset`.
inline Paths chosen_series(const std::string& folder, const Paths& images, OpenOptions& options) {
  const std::map<std::string, Paths> series = numbered_series(images);
  std::vector<NamedArray> choices;
  std::size_t numbered = 0;
  const Paths* longest = nullptr;
  for (const auto& [pattern, files] : series) {
    choices.push_back({pattern, std::to_string(files.size()) + " files"});
    numbered += files.size();
    if (longest == nullptr || files.size() > longest->size()) longest = &files;
  }
  if (series.contains(options.dataset)) return series.at(std::exchange(options.dataset, ""));
  if (2 * numbered < images.size() || series.empty()) return images;
  if (series.size() > 1 && options.dataset.empty()) {
    const SliceOpener opener(options);
    const auto size_of = [&](const Paths& files) { return voxel_count(opener(files[0]).shape); };
    for (NamedArray& choice : choices) {
      const Paths& files = series.at(choice.name);
      choice.priority = files.size() == longest->size() || size_of(files) >= size_of(*longest);
    }
  }
  return series.at(
      chosen_array(folder, choices, series.size() > 1 ? options.dataset : "", "series").name);
}

/// Names such as z01_c2 or t3_z01 give the volume an axis of channels or of time.
inline ImageFile volume_of(const std::string& folder, const Paths& slices,
                           const SliceOpener& opener) {
  const std::vector<NumberColumn> columns = varying_numbers(slices);
  for (const NumberColumn& column : columns) {
    const bool is_time = is_among(column.word, " t tp time ");
    if (columns.size() < 2 || !(is_time || is_among(column.word, " c ch channel "))) continue;
    std::map<double, Paths> by_value;
    for (std::size_t i = 0; i < slices.size(); ++i) by_value[column.values[i]].push_back(slices[i]);
    if (by_value.size() == slices.size()) continue;
    std::vector<Paths> stacks;
    for (auto& entry : by_value) stacks.push_back(std::move(entry.second));
    return stacked(folder, stacks.size(), is_time ? AxisKind::time : AxisKind::channel,
                   [=](std::size_t index) { return volume_of(folder, stacks[index], opener); });
  }
  return read_slices(folder, slices, opener);
}

inline void remark_on_strays(ImageFile& volume, const Paths& files, Paths slices) {
  std::sort(slices.begin(), slices.end());
  std::vector<NamedArray> strays;
  for (const auto& file : files) {
    if (!std::binary_search(slices.begin(), slices.end(), file))
      strays.push_back({file.filename().string()});
  }
  if (!strays.empty()) volume.remarks.push_back("left out, as no slices: " + listed(strays));
}

inline SliceFolder read_dicom_folder(const std::string& folder, const Paths& files,
                                     [[maybe_unused]] const OpenOptions& options) {
#ifdef LAMBDA_AT_HAS_ZLIB
  return {read_dicom_series(folder, files, options.limits, options.dataset),
          chosen_format({.format = "dicom"}), std::to_string(files.size()) + " DICOM files"};
#else
  refuse_without_component(Input::open(files.front()), "the DICOM series " + folder, "zlib");
#endif
}

inline SliceFolder read_slice_folder(const std::filesystem::path& folder, OpenOptions options) {
  const Paths files = regular_files(folder, options.limits);
  options.execution.report("listing slices", 0, files.size());
  const Paths images = SliceOpener(options).slices_among(files);
  if (const Paths dicom = SliceOpener(options).dicom_among(files);
      !dicom.empty() && 2 * dicom.size() >= images.size()) {
    SliceFolder series = read_dicom_folder(folder.string(), dicom, options);
    remark_on_strays(series.volume, files, dicom);
    return series;
  }
  const std::string dataset = options.dataset;
  const Paths slices = in_numerical_order(chosen_series(folder.string(), images, options));
  const SliceOpener opener(options);
  if (slices.empty())
    throw InputError(folder.string() + ": expected the slices of a volume, found no image");
  Input first = opener.open(slices.front());
  const Format& format = opener.format_of(first);
  // The files of an OME image say themselves how they fit together.
  if (ImageFile whole = opener(slices.front()); !whole.extras.other_images.empty()) {
    const std::size_t count = whole.extras.other_images.size() + 1;
    return {std::move(whole), &format, "an image in " + std::to_string(count) + " files"};
  }
  ImageFile volume = volume_of(folder.string(), slices, opener);
  if (options.dataset != dataset) volume.dataset = dataset;
  remark_on_strays(volume, files, slices);
  return {std::move(volume), &format,
          std::to_string(slices.size()) + " slices, from " + slices.front().filename().string() +
              " to " + slices.back().filename().string()};
}

}  // namespace lambda_at::detail
