#pragma once

// NIfTI-1 and NIfTI-2 (.nii, or a .hdr with its .img), in both byte orders.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.
//
// Axes are the file's (i, j, k, t, ...), and the first runs fastest. The fourth is time, unless the
// intent is a vector, and later ones are channels. Axes of extent 1 at the end are dropped from the
// fourth on. A value is the sample times scl_slope plus scl_inter, unless the slope is 0 or not
// finite. An RGB voxel counts as its grey, and complex numbers are refused. The placement is the
// sform if there is one, or else the qform, both in RAS, or else the voxel size.
//
// libnifti is not used: it wants a file name and seeks in the file, and our input may be a pipe.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/nifti_header.hpp>

namespace lambda_at {
namespace detail {

/// The images of the three axes under the rotation of a unit quaternion (a, b, c, d) with a ≥ 0.
inline std::array<Point, 3> rotated_axes(double b, double c, double d) {
  const double a = std::sqrt(std::max(0.0, 1 - b * b - c * c - d * d));
  return {{{1 - 2 * (c * c + d * d), 2 * (b * c + a * d), 2 * (b * d - a * c)},
           {2 * (b * c - a * d), 1 - 2 * (b * b + d * d), 2 * (c * d + a * b)},
           {2 * (b * d + a * c), 2 * (c * d - a * b), 1 - 2 * (b * b + c * c)}}};
}

inline ImagePlacement nifti_placement(const NiftiHeader& header, std::size_t axis_count) {
  const bool rotated = header.has_qform();
  const auto axes = rotated ? rotated_axes(header.quatern(0), header.quatern(1), header.quatern(2))
                            : rotated_axes(0, 0, 0);
  ImagePlacement placement{{}, {axes.begin(), axes.end()}};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    double length = std::abs(header.pixdim(axis + 1));
    if (!std::isnormal(length)) length = 1;
    if (rotated && axis == 2 && header.pixdim(0) < 0) length = -length;
    for (std::size_t row = 0; row < 3; ++row) {
      placement.steps[axis][row] =
          header.has_sform() ? header.srow(row, axis) : axes[axis][row] * length;
    }
    placement.origin[axis] = header.has_sform() ? header.srow(axis, 3)
                             : rotated          ? header.qoffset(axis)
                                                : 0;
  }
  placement.steps.resize(axis_count);
  if (rotated || header.has_sform()) placement.space = "RAS";
  placement.unit = std::array{"", "m", "mm", "um", "", "", "", ""}[header.xyzt_units() & 7];
  return placement;
}

/// Matrices, displacements, vectors and colours, which some programs put on the fourth axis.
inline bool has_vector_intent(const NiftiHeader& header) {
  const int code = header.intent_code();
  return (code >= 1004 && code <= 1010) || code == 2003 || code == 2004 || code == 2006;
}

}  // namespace detail

/// Whether the input starts like a NIfTI file. One that ends within its header counts.
inline bool is_nifti(Input& input) {
  const auto kind = detail::nifti_kind(input);
  if (!kind) return false;
  const std::string_view start = input.peek(kind->magic_offset() + 3);
  return start.size() < kind->magic_offset() + 3 ||
         detail::is_nifti_magic(start.substr(kind->magic_offset()), kind->version);
}

/// Reads the header of a NIfTI file; for .nii.gz, pass the input through `decompressed`. The
/// samples of a pair are looked for beside the file that the input is named after, and the limits
/// apply to them. Throws InputError if the file is none, is cut off or holds complex numbers.
inline ImageFile read_nifti(Input input, const ReadLimits& limits = {}) {
  detail::BinaryCursor(input).require(1, 4, "the size of the NIfTI header");
  const auto kind = detail::nifti_kind(input);
  if (!kind) input.fail("offset 0: expected the size of a NIfTI header, 348 or 540");
  const detail::NiftiHeader header(
      detail::BinaryCursor(input).bytes(kind->header_size(), "the NIfTI header"), *kind);
  if (!detail::is_nifti_magic(header.magic(), kind->version)) {
    input.fail("offset " + std::to_string(kind->magic_offset()) +
               ": expected the NIfTI signature, found " + detail::quoted(header.magic()) +
               "; without it, the file is Analyze 7.5");
  }

  ImageFile image = detail::nifti_grid(header, input);
  if (image.shape.size() == 4 && detail::has_vector_intent(header))
    image.axis_kinds[3] = AxisKind::channel;
  image.placement = detail::nifti_placement(header, image.shape.size());
  if (std::isfinite(header.scl_slope()) && header.scl_slope() != 0) {
    image.slope = header.scl_slope();
    image.intercept = std::isfinite(header.scl_inter()) ? header.scl_inter() : 0;
  }
  std::uint64_t offset = detail::nifti_offset(header, input);
  if (header.magic()[1] == 'i') {
    input = detail::samples_of_pair(input, limits);
  } else {
    // Four bytes after the header say whether it has extensions, so the samples start no earlier.
    offset = std::max<std::uint64_t>(offset, kind->header_size() + 4) - kind->header_size();
  }
  detail::read_nifti_samples(image, header, std::move(input), offset);
  return image;
}

}  // namespace lambda_at
