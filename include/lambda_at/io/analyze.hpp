#pragma once

// Analyze 7.5 (a .hdr with its .img, either of which may be gzipped), in both byte orders.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.
//
// Axes are the file's (i, j, k, t), and the first runs fastest. The format leaves much open, and we
// follow SPM and nibabel: values are scaled by SPM's factor and offset, or else by the calibration
// range; i runs from right to left; and the origin is SPM's origin voxel, or else the middle of the
// volume. A .mat file beside it is not read.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <lambda_at/io/detail/image/nifti_header.hpp>
#include <lambda_at/io/detail/image/placements.hpp>

namespace lambda_at {
namespace detail {

inline void scale_analyze(ImageFile& image, const NiftiHeader& header) {
  const double calibrated_min = header.field<float>(128);
  const double stored_min = header.field<std::int32_t>(144);
  const double by_range =
      (header.field<float>(124) - calibrated_min) / (header.field<std::int32_t>(140) - stored_min);
  if (std::isnormal(header.scl_slope())) {
    image.slope = header.scl_slope();
    image.intercept = std::isfinite(header.scl_inter()) ? header.scl_inter() : 0;
  } else if (std::isnormal(by_range)) {
    image.slope = by_range;
    image.intercept = calibrated_min - by_range * stored_min;
  }
}

inline void place_analyze(ImageFile& image, const NiftiHeader& header) {
  Point spacing{};
  Point middle{};
  Point given{};
  bool is_near = true;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto extent = static_cast<double>(axis < image.shape.size() ? image.shape[axis] : 1);
    spacing[axis] = usable_spacing(std::abs(header.pixdim(axis + 1))) * (axis == 0 ? -1 : 1);
    middle[axis] = (extent + 1) / 2;
    given[axis] = header.field<std::int16_t>(253, axis);
    is_near &= given[axis] > -extent && given[axis] < 2 * extent;
  }
  const Point& origin_voxel = is_near && given != Point{} ? given : middle;  // Counted from 1.
  place_along_axes(image, spacing);
  for (std::size_t axis = 0; axis < 3; ++axis)
    image.placement.origin[axis] = (1 - origin_voxel[axis]) * spacing[axis];
  const LengthUnit unit = length_unit(trimmed(header.text(56, 4), {"\0. ", 3}));
  image.placement.unit = unit.name.empty() ? "mm" : unit.name;
  image.placement.space = "RAS";
}

}  // namespace detail

/// Whether the input starts like an Analyze header: its size, and not the signature of NIfTI.
inline bool is_analyze(Input& input) {
  const auto kind = detail::nifti_kind(input);
  return kind && kind->version == 1 && input.peek(348).size() == 348 &&
         !detail::is_nifti_magic(input.peek(348).substr(344), 1);
}

/// Reads an Analyze header. The samples are looked for beside the file that the input is named
/// after, and the limits apply to them. Throws InputError if the header is none, holds complex
/// numbers, or has no samples beside it, or if they are cut off.
inline ImageFile read_analyze(Input input, const ReadLimits& limits = {}) {
  detail::BinaryCursor(input).require(1, 348, "the Analyze header");
  if (!is_analyze(input)) input.fail("offset 0: expected an Analyze 7.5 header of 348 bytes");
  const detail::NiftiHeader header(input.peek(348), *detail::nifti_kind(input));
  ImageFile image = detail::nifti_grid(header, input);
  detail::scale_analyze(image, header);
  detail::place_analyze(image, header);
  detail::read_nifti_samples(image, header, detail::samples_of_pair(input, limits),
                             detail::nifti_offset(header, input));
  return image;
}

}  // namespace lambda_at
