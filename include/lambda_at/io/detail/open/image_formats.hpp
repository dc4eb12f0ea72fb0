#pragma once

// The tests and readers that the rows of images in the table of formats need.

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/metaimage_header.hpp>
#include <lambda_at/io/detail/open/components.hpp>
#include <lambda_at/io/detail/open/format.hpp>
#include <lambda_at/io/mgh.hpp>
#include <lambda_at/io/mrc.hpp>
#include <lambda_at/io/vtk.hpp>
#include <lambda_at/io/vtk_image.hpp>

namespace lambda_at::detail {

/// An Analyze header has its size and no signature. Its samples have nothing at all.
inline Fit analyze_fit(Input& input) {
  const bool has_size =
      Signature("\x5c\x01\0\0").is_in(input) || Signature("\0\0\x01\x5c").is_in(input);
  return has_size && input.peek(348).size() == 348 ? Fit::plausible : Fit::no;
}

/// Old files have no preamble, and start with an element of group 2 or 8.
inline Fit dicom_fit(Input& input) {
  if (Signature("DICM", 128).is_in(input)) return Fit::certain;
  const std::string_view start = input.peek(1 << 10);
  const bool is_bare = start.size() > 8 && (start[0] == 2 || start[0] == 8) && start[1] == 0 &&
                       start[3] == 0 && start.find("1.2.840.10008.") != std::string_view::npos;
  return is_bare ? Fit::plausible : Fit::no;
}

/// NetCDF, Exodus and others are HDF5 too, but mean more than their arrays. So the signature is not
/// enough to beat their extensions. A block of the user's may come before it.
inline Fit hdf5_fit(Input& input) {
  for (std::size_t offset = 0; offset <= 1 << 16; offset = offset == 0 ? 512 : 2 * offset) {
    if (Signature("\x89HDF\r\n\x1a\n", offset).is_in(input)) return Fit::plausible;
  }
  return Fit::no;
}

/// A ZIP file whose first member is an array.
inline bool is_npz(Input& input) {
  const std::string_view start = input.peek(30 + 255);
  if (start.size() < 30 || !start.starts_with("PK\3\4")) return false;
  return start.substr(30, static_cast<unsigned char>(start[26])).ends_with(".npy");
}

inline bool is_vti(Input& input) {
  const std::string_view start = input.peek(1 << 12);
  const std::size_t root = start.find("<VTKFile");
  return root != std::string_view::npos && start.find("<ImageData", root) != std::string_view::npos;
}

inline ImageFile open_raw(Input input, const OpenOptions& options) {
  if (!options.raw)
    throw OptionError(input.name() + ": a raw image needs `shape`, and `type` unless it is uint8");
  return read_raw(std::move(input), *options.raw);
}

/// A grid with values on it is an image.
inline Reading open_vtk(Input input, const OpenOptions& options) {
  if (!is_among(vtk_dataset(input), " structured_points rectilinear_grid "))
    return read_vtk(std::move(input), options.limits);
  const SeekableFile file(std::move(input));
  const VtkImageArrays arrays(file);
  if (arrays.is_mesh() && options.dataset.empty() && !options.channel)
    return read_vtk(file.whole(), options.limits);
  return arrays.read(options.dataset);
}

#ifdef LAMBDA_AT_HAS_ZLIB
/// Either file of the pair, which may turn out to be NIfTI.
inline ImageFile open_analyze(Input input, const ReadLimits& limits) {
  if (content_extension(input.name()) == ".img") {
    auto header = other_of_pair(input.name(), ".hdr", limits);
    if (!header)
      input.fail(
          "cannot read samples with no header; put their .hdr file beside them, or give their "
          "`shape`");
    input = std::move(*header);
  }
  return is_nifti(input) ? read_nifti(std::move(input), limits)
                         : read_analyze(std::move(input), limits);
}
#endif

#ifdef LAMBDA_AT_HAS_TIFF
inline ImageFile open_tiff(Input input, const OpenOptions& options) {
  return read_tiff_image(std::move(input), options.limits, palette_for(options), options.dataset);
}
#endif

#if defined(LAMBDA_AT_HAS_HDF5)
inline constexpr auto open_hdf5 = read_hdf5;
#elif defined(LAMBDA_AT_HDF5_MODULE)
inline ImageFile open_hdf5(Input input, const ReadLimits& limits, const std::string& dataset) {
  const auto read =
      module_function<decltype(open_hdf5)>(LAMBDA_AT_HDF5_MODULE, "hdf5", input.name());
  return read(std::move(input), limits, dataset);
}
#endif

}  // namespace lambda_at::detail
