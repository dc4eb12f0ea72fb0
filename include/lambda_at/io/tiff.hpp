#pragma once

// TIFF and BigTIFF pictures and stacks, in strips or tiles, with any compression that libtiff has.
// Opt-in: needs libtiff 4.5, through the CMake target LambdaAT::tiff.
//
// Axes are (row, column) for one page and (page, row, column) for more, with rows as stored; a page
// that has a depth has that axis too. Where ImageJ, OME or tifffile has noted that the pages run
// through several axes, such as (time, slice, channel), those take the place of the page.
// Thumbnails and masks are skipped, and all other pages must be alike. Stacks with one directory
// only, as ImageJ writes past 4 GB, and OME-TIFF in several files are read in full. Columns run
// along x, rows along y and pages along z, with the spacing of ImageJ, of OME or of the resolution.
//
// A value is the stored number: unsigned of 1 to 16, 32 or 64 bits, signed, or floating-point. That
// holds for min-is-white too, so there black is foreground by default, as in PBM. A colour counts
// as its grey, 0.299 R + 0.587 G + 0.114 B, which for a palette goes from 0 to 255. Transparency is
// ignored, several greys in a pixel are a last axis of channels, and CMYK and Lab are refused.
// ImageJ's files have ImageJ's values: a palette only colours them, and a straight-line calibration
// scales them. Blocks that a sparse file leaves out are 0. One strip, or one row or layer of tiles,
// is held at a time.

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <lambda_at/io/detail/image/tiff_stack.hpp>

namespace lambda_at {

/// Whether the input starts like a TIFF or BigTIFF file.
inline bool is_tiff(Input& input) {
  using namespace std::string_view_literals;
  const std::string_view start = input.peek(4);
  return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;
}

/// Reads the directories of a TIFF file, which stays open for the samples. Throws InputError, now
/// or when they are read, if it is none, is cut off or damaged, or has pages that differ or several
/// OME images, among which only `open` can choose; and LimitError if it expands past the limit.
inline ImageFile read_tiff(const std::filesystem::path& path, const ReadLimits& limits = {},
                           Palette palette = Palette::greys) {
  detail::FilePointer file(std::fopen(path.c_str(), "rb"));
  if (!file) throw InputError(path.string() + ": " + std::generic_category().message(errno));
  return detail::TiffStack(path.string(), std::move(file), limits).read(palette, "");
}

namespace detail {

inline ImageFile read_tiff_image(Input input, const ReadLimits& limits, Palette palette,
                                 const std::string& dataset) {
  if (input.peek(4).size() == 4 && !is_tiff(input))
    input.fail("offset 0: expected the signature of a TIFF file");
  std::string name = input.name();
  return TiffStack(std::move(name), seekable(std::move(input)), limits).read(palette, dataset);
}

}  // namespace detail

/// The same from any input. TIFF cannot be read from front to back, so unless the input is a file
/// on disk, it is first copied. The copy lasts as long as the image.
inline ImageFile read_tiff(Input input, const ReadLimits& limits = {},
                           Palette palette = Palette::greys) {
  return detail::read_tiff_image(std::move(input), limits, palette, "");
}

}  // namespace lambda_at
