#pragma once

// NRRD images (.nrrd), and detached headers (.nhdr) with one data file, a list or a pattern.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.
//
// Axes are in the order of `sizes`, and the first runs fastest. Every integer and floating-point
// type is read, in the encodings raw, gzip, ascii and hex, and with the component LambdaAT::bzip2
// in bzip2. A first axis of the kind RGB-color, RGBA-color, 3-color or 4-color is dropped, and each
// colour counts as its grey, 0.299 R + 0.587 G + 0.114 B. Any other axis whose kind is not space or
// time, or that has no direction, is one of channels, like the layers of a segmentation by 3D
// Slicer. The placement comes from `space directions` and `space origin`, or else from `spacings`,
// `axis mins` and `axis maxs`, in the file's own space and units.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/nrrd_axes.hpp>
#include <lambda_at/io/detail/image/nrrd_data.hpp>

namespace lambda_at {
namespace detail {

inline SampleFormat nrrd_format(const NrrdHeader& header) {
  const std::string type = header.keyword("type");
  for (const auto& [code, names] : std::initializer_list<std::pair<const char*, std::string_view>>{
           {"i1", " signedchar int8 int8_t "},
           {"u1", " uchar unsignedchar uint8 uint8_t "},
           {"i2", " short shortint signedshort signedshortint int16 int16_t "},
           {"u2", " ushort unsignedshort unsignedshortint uint16 uint16_t "},
           {"i4", " int signedint int32 int32_t "},
           {"u4", " uint unsignedint uint32 uint32_t "},
           {"i8", " longlong longlongint signedlonglong signedlonglongint int64 int64_t "},
           {"u8", " ulonglong unsignedlonglong unsignedlonglongint uint64 uint64_t "},
           {"f4", " float "},
           {"f8", " double "}}) {
    if (names.find(' ' + type + ' ') != std::string_view::npos) return *SampleFormat::named(code);
  }
  header.refuse("type", "an integer or floating-point type");
}

/// Merges a first axis of colours into greys.
inline void merge_nrrd_colours(const NrrdHeader& header, ImageFile& image) {
  if (!header.has("kinds") || image.shape.size() < 2 || image.shape[0] < 3 || image.shape[0] > 4 ||
      !is_among(ascii_lower(header.words("kinds")[0]), " rgb-color rgba-color 3-color 4-color "))
    return;
  merge_channels(image, image.shape[0], Pixel::rgb);
  erase_axis(image, 0);
}

}  // namespace detail

/// Whether the input starts like a NRRD file.
inline bool is_nrrd(Input& input) { return input.peek(6) == "NRRD00"; }

/// Reads the header of a NRRD file. Data files are looked for beside the file that the input is
/// named after. Throws InputError, now or when the samples are read, for a field that is missing or
/// wrong and for data that are cut off; and LimitError if they expand past the limit, or lie
/// outside `confine`.
inline ImageFile read_nrrd(Input input, const ReadLimits& limits = {}) {
  const auto source = std::make_shared<detail::TextSource>(std::move(input), detail::Syntax{});
  const detail::NrrdHeader header(source->tokens);
  const auto axis_count = header.numbers<std::size_t>("dimension", 1)[0];
  detail::check_axis_count(header.file(), axis_count);
  const SampleFormat format = detail::nrrd_format(header);
  ImageFile image{header.numbers<std::uint64_t>("sizes", axis_count), Layout::column_major,
                  *format.type()};
  image.name = header.file();
  detail::describe_nrrd_axes(header, image);
  const detail::NrrdEncoding encoding(header, format, limits);
  if (header.has("data file")) {
    detail::read_data_files(image, detail::nrrd_data_files(header), limits,
                            [encoding](Input data, const Shape& shape) {
                              return encoding.samples(std::move(data), shape);
                            });
  } else {
    image.read = encoding.samples(source, image.shape);
  }
  detail::merge_nrrd_colours(header, image);
  return image;
}

}  // namespace lambda_at
