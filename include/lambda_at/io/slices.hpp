#pragma once

// A volume that is kept as one image file for each slice.
//
// In natural order of names, runs of digits compare as numbers, so 2 is before 10, and case does
// not matter; `open` also reads signs and decimals. The new axis is the slowest: the first for
// pictures and arrays in C order, and the last for slices whose own first axis runs fastest, as in
// NIfTI. All slices must agree in shape, type of sample, layout and scaling. One is open at a time.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/placements.hpp>
#include <lambda_at/io/detail/image/slice_names.hpp>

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

/// From the first slice to the next: as their origins say, or else at a right angle to them,
/// as far as their columns are apart. Slices that are volumes already leave no direction.
inline Point step_between(const ImageFile& first, const ImageFile& last, std::size_t count) {
  std::vector<Point> sides;
  for (std::size_t axis = 0; axis < first.placement.steps.size(); ++axis) {
    const Point& step = first.placement.steps[axis];
    if (step != Point{} && (first.shape[axis] > 1 || first.shape.size() < 3)) sides.push_back(step);
  }
  if (sides.size() != 2) return {};
  const Point normal = cross(sides[0], sides[1]);
  const Point span = difference(last.placement.origin, first.placement.origin);
  if (dot(span, normal) != 0) return moved({}, 1 / static_cast<double>(count - 1), span);
  const double length = norm(sides[first.layout == Layout::row_major ? 1 : 0]);
  return moved({}, (normal[2] < 0 ? -length : length) / usable_spacing(norm(normal)), normal);
}

/// The image whose slowest axis runs through so many others.
inline ImageFile stacked(std::string name, std::size_t count, AxisKind kind,
                         const std::function<ImageFile(std::size_t)>& open) {
  const auto header_of = [&](std::size_t index) {
    ImageFile slice = open(index);
    slice.read = slice.extras.read_colours = nullptr;
    slice.extras.skip = nullptr;
    return slice;
  };
  const ImageFile first = header_of(0);
  ImageFile volume = first;
  ImageFile last = first;
  for (std::size_t index = 1; index < count; ++index) {
    last = header_of(index);
    require_alike(first, last);
    if (volume.extras.doubt.empty()) volume.extras.doubt = last.extras.doubt;
    if (last.extras.colour_count != first.extras.colour_count) volume.extras.colour_count = 1;
    for (const std::string& remark : last.remarks) {
      if (std::count(volume.remarks.begin(), volume.remarks.end(), remark) == 0)
        volume.remarks.push_back(remark);
    }
  }
  volume.name = std::move(name);
  const auto& kinds = first.axis_kinds;
  const bool are_volumes = std::count(kinds.begin(), kinds.end(), AxisKind::space) > 2 &&
                           std::count(first.shape.begin(), first.shape.end(), 1) == 0;
  if (kind == AxisKind::unknown && are_volumes) kind = AxisKind::time;
  const bool is_in_space = kind != AxisKind::time && kind != AxisKind::channel;
  add_axis(volume, Pace::slowest, count, kind,
           is_in_space ? step_between(first, last, count) : Point{});
  sample_count(volume.name, volume.shape);
  const auto reopen = [first, open](std::size_t index) {
    ImageFile slice = open(index);
    require_alike(first, slice);
    return slice;
  };
  if (const std::size_t colours = volume.extras.colour_count; colours > 1) {
    read_in_parts(volume, voxel_count(first.shape) * colours,
                  [reopen](std::size_t index) { return reopen(index).extras.read_colours; });
    volume.extras.read_colours = std::move(volume.read);
  }
  read_in_parts(volume, voxel_count(first.shape),
                [reopen](std::size_t index) { return reopen(index).read; });
  return volume;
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
  const auto remark = detail::remark_on_numbering(files);
  const std::size_t count = files.size();
  ImageFile volume = detail::stacked(
      std::move(name), count, AxisKind::unknown,
      [files = std::move(files), open = std::move(open)](std::size_t i) { return open(files[i]); });
  if (remark) volume.remarks.insert(volume.remarks.begin(), *remark);
  return volume;
}

}  // namespace lambda_at
