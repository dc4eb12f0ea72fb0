#pragma once

// A volume that is kept as one image file for each slice.
//
// The slices come in natural order of their names: runs of digits compare as numbers, so 2 is
// before 10, and case does not matter. The new axis is the slowest: the first for pictures and
// arrays in C order, and the last for slices whose own first axis runs fastest, as in NIfTI. All
// slices must agree in shape, type of sample, layout and scaling. One is open at a time.

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at {
namespace detail {

/// A text that sorts in natural order: each number has its length before it, and no leading zeros.
inline std::string natural_key(std::string_view name) {
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
    if (digits == 0) {
      key += name[0];
    } else {
      const std::size_t zeros = std::min(name.find_first_not_of('0'), digits);
      key += {'0', static_cast<char>(digits - zeros)};
      key += name.substr(zeros, digits - zeros);
    }
    name.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  return key;
}

/// If the names differ in one number alone, the first place where it does not step evenly: a slice
/// is missing there, or signs and decimals have upset the order.
inline std::optional<std::string> remark_on_numbering(
    const std::vector<std::filesystem::path>& files) {
  const std::string first = files.front().filename().string();
  std::size_t start = first.size();
  for (const auto& file : files) {
    const std::string name = file.filename().string();
    while (name.compare(0, start, first, 0, start) != 0) --start;
  }
  while (start > 0 && is_one_of(first[start - 1], "0123456789.-")) --start;
  std::vector<double> numbers;
  for (const auto& file : files) {
    const std::string name = file.filename().string();
    const auto read = std::from_chars(name.data() + start, name.data() + name.size(),
                                      numbers.emplace_back(), std::chars_format::fixed);
    if (read.ec != std::errc()) return std::nullopt;
  }
  for (std::size_t i = 2; i < numbers.size(); ++i) {
    const double step = numbers[1] - numbers[0];
    if (std::abs(numbers[i] - numbers[i - 1] - step) <= std::abs(step) / 2) continue;
    return "the slices are not numbered evenly: " + files[i - 2].filename().string() + ", " +
           files[i - 1].filename().string() + ", " + files[i].filename().string();
  }
  return std::nullopt;
}

inline void require_alike(const ImageFile& first, const ImageFile& slice) {
  if (slice.shape != first.shape) {
    throw InputError(slice.name + ": this slice has the shape " + to_string(slice.shape) +
                     ", but " + first.name + " has " + to_string(first.shape));
  }
  const auto refuse = [&](const char* what) {
    throw InputError(slice.name + ": this slice differs from " + first.name + " in " + what);
  };
  if (slice.type != first.type) refuse("the type of its samples");
  if (slice.layout != first.layout) refuse("which axis runs fastest");
  if (slice.slope != first.slope || slice.intercept != first.intercept) refuse("its scaling");
}

}  // namespace detail

/// What a folder holds, in natural order, without folders and without names that start with a dot.
/// Throws InputError if it cannot be listed.
inline std::vector<std::filesystem::path> files_in_natural_order(
    const std::filesystem::path& folder) {
  std::vector<std::pair<std::string, std::filesystem::path>> keyed;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (std::error_code ignored; !name.starts_with('.') && !entry->is_directory(ignored))
      keyed.emplace_back(detail::natural_key(detail::ascii_lower(name)), entry->path());
  }
  if (error) throw InputError(folder.string() + ": " + error.message());
  std::sort(keyed.begin(), keyed.end());
  std::vector<std::filesystem::path> files;
  files.reserve(keyed.size());
  for (auto& [key, path] : keyed) files.push_back(std::move(path));
  return files;
}

/// The volume of the given name whose slices are the files, in the order given. `open` reads one
/// file's header; it is called for each file now, and again when its samples are due, so it is
/// kept. Throws InputError if there are no files, or with both shapes if two slices differ.
inline ImageFile read_slices(std::string name, std::vector<std::filesystem::path> files,
                             std::function<ImageFile(const std::filesystem::path&)> open) {
  if (files.empty()) throw InputError(name + ": expected the slices of a volume, found no image");
  ImageFile first = open(files.front());
  first.read = nullptr;
  ImageFile volume{first.shape, first.layout, first.type, first.slope, first.intercept};
  volume.name = std::move(name);
  if (auto remark = detail::remark_on_numbering(files))
    volume.remarks.push_back(std::move(*remark));
  for (const auto& file : files) {
    const ImageFile slice = open(file);
    detail::require_alike(first, slice);
    for (const std::string& remark : slice.remarks) {
      if (std::count(volume.remarks.begin(), volume.remarks.end(), remark) == 0)
        volume.remarks.push_back(remark);
    }
  }
  const bool new_axis_first = first.layout == Layout::row_major;
  volume.shape.insert(new_axis_first ? volume.shape.begin() : volume.shape.end(), files.size());
  for (const std::size_t axis : first.periodic_axes)
    volume.periodic_axes.push_back(axis + (new_axis_first ? 1 : 0));
  detail::sample_count(volume.name, volume.shape);
  volume.read = detail::from_parts(
      sample_size(first.type), voxel_count(first.shape),
      [first, files = std::move(files), open = std::move(open)](std::size_t index) {
        ImageFile slice = open(files[index]);
        detail::require_alike(first, slice);
        return std::move(slice.read);
      });
  return volume;
}

}  // namespace lambda_at
