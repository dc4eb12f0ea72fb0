#pragma once

// Archives of NumPy arrays (.npz), compressed or not. Each array is read as a .npy file is.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/array_choice.hpp>
#include <lambda_at/io/detail/image/zip_archive.hpp>
#include <lambda_at/io/npy.hpp>

namespace lambda_at {

/// Reads the header of the array that `dataset` names. If that is empty, it is the only array, or
/// the only one with several axes.
///
/// Throws InputError, now or when the samples are read, if there is no such array, or if the file
/// is damaged or cut off; and LimitError if the array expands past the limit.
inline ImageFile read_npz(Input input, const ReadLimits& limits = {},
                          const std::string& dataset = "") {
  const std::string file = input.name();
  detail::ZipArchive archive(std::move(input));
  std::erase_if(archive.members, [](const auto& member) { return !member.name.ends_with(".npy"); });
  std::vector<detail::NamedArray> arrays;
  for (const auto& member : archive.members) {
    arrays.push_back({member.name.substr(0, member.name.size() - 4)});
    if (arrays.back().name == dataset) continue;
    Input array = archive.open(member, {});
    const Shape shape = detail::npy_shape_of(array);
    arrays.back().detail = shape.empty() ? "one value" : to_string(shape);
    arrays.back().priority = shape.size() > 1 ? 1 : 0;
  }
  const auto has = [&](const char* name) {
    return std::any_of(arrays.begin(), arrays.end(),
                       [&](auto& array) { return array.name == name; });
  };
  if (dataset.empty() && has("format") && has("shape") && has("data"))
    throw InputError(file +
                     ": cannot read a sparse matrix of SciPy; save it with scipy.io.mmwrite");
  const detail::ArrayChoice choice = detail::chosen_array(file, arrays, dataset);
  ImageFile image = read_npy(archive.open(archive.members[choice.index], limits));
  image.name = file;
  choice.record_in(image);
  return image;
}

}  // namespace lambda_at
