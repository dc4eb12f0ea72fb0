#pragma once

// HDF5 has no standard for images. These attributes of a dataset are the common conventions.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/image/hdf5/handles.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at::detail::hdf5 {

inline std::size_t length_of(const Handle& attribute) {
  const hssize_t count = H5Sget_simple_extent_npoints(*Handle(H5Aget_space(*attribute)));
  return count > 0 && count <= H5S_MAX_RANK ? static_cast<std::size_t>(count) : 0;
}

/// None if there is no such attribute of numbers.
inline std::vector<double> numbers_of(const Handle& dataset, const char* name) {
  const Handle attribute(H5Aopen(*dataset, name, H5P_DEFAULT));
  std::vector<double> numbers(length_of(attribute));
  if (numbers.empty() || H5Aread(*attribute, H5T_NATIVE_DOUBLE, numbers.data()) < 0) return {};
  return numbers;
}

/// None if there is no such attribute of strings.
inline std::vector<std::string> strings_of(const Handle& dataset, const char* name) {
  const Handle attribute(H5Aopen(*dataset, name, H5P_DEFAULT));
  const Handle type(H5Aget_type(*attribute));
  const std::size_t count = length_of(attribute);
  std::vector<std::string> strings;
  if (count == 0 || H5Tget_class(*type) != H5T_STRING) return strings;
  if (H5Tis_variable_str(*type) > 0) {
    std::vector<char*> pointers(count);
    if (H5Aread(*attribute, *type, pointers.data()) < 0) return strings;
    for (char* pointer : pointers) {
      strings.emplace_back(pointer == nullptr ? "" : pointer);
      H5free_memory(pointer);
    }
  } else if (const std::size_t size = H5Tget_size(*type); size <= 1 << 16) {
    std::string all(count * size, '\0');
    if (H5Aread(*attribute, *type, all.data()) < 0) return strings;
    for (std::size_t i = 0; i < count; ++i)
      strings.emplace_back(all.substr(i * size, size).c_str());
  }
  return strings;
}

/// A letter for each axis: from HDF5's own labels, from ilastik's tags, or from a text like "zyxc".
inline std::string axis_letters(const Handle& dataset) {
  std::string letters;
  for (const std::string& label : strings_of(dataset, "DIMENSION_LABELS")) {
    const bool is_known = is_among(ascii_lower(label), " x y z t time c channel channels ");
    letters += is_known ? label[0] : '?';
  }
  if (!letters.empty()) return letters;
  for (const std::string& tags : strings_of(dataset, "axistags")) {
    const std::vector<std::string_view> words = pieces(tags, " \t\r\n\":,{}[]");
    for (std::size_t i = 1; i < words.size(); ++i) {
      if (words[i - 1] == "key") letters += words[i][0];
    }
  }
  if (!letters.empty()) return letters;
  for (const std::string& text : strings_of(dataset, "axes")) letters += text;
  return letters;
}

/// `element_size_um`, as Fiji writes it, has the sizes along z, y and x.
inline void describe_axes(const Handle& dataset, ImageFile& image) {
  const std::string letters = ascii_lower(axis_letters(dataset));
  const bool has_letters = letters.size() == image.shape.size();
  for (std::size_t axis = 0; has_letters && axis < letters.size(); ++axis)
    image.axis_kinds.push_back(kind_of_letter(letters[axis]));
  const std::vector<double> sizes = numbers_of(dataset, "element_size_um");
  const bool has_sizes = sizes.size() == 2 || sizes.size() == 3;
  Point spacing{1, 1, 1};
  if (has_sizes) {
    std::reverse_copy(sizes.begin(), sizes.end(), spacing.begin());
    place_along_axes(image, spacing);
    image.placement.unit = "um";
  }
  if (!has_letters || letters.find('x') == std::string::npos ||
      letters.find('?') != std::string::npos)
    return;
  image.placement.steps.assign(letters.size(), {});
  for (std::size_t axis = 0; axis < letters.size(); ++axis) {
    const std::size_t direction = std::string_view("xyz").find(letters[axis]);
    if (direction < 3) image.placement.steps[axis][direction] = usable_spacing(spacing[direction]);
  }
}

}  // namespace lambda_at::detail::hdf5
