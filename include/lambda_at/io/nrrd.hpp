#pragma once

// NRRD images (.nrrd), and detached headers (.nhdr) with one data file, a list or a pattern.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.
//
// Axes are in the order of `sizes`, and the first runs fastest. Every integer and floating-point
// type is read, in the encodings raw, gzip, ascii and hex; bzip2 is refused. A first axis of the
// kind RGB-color, RGBA-color, 3-color or 4-color is dropped, and each colour counts as its grey,
// 0.299 R + 0.587 G + 0.114 B. Every other axis belongs to the grid, with a remark if its kind is
// not space or time. The placement comes from `space directions` and `space origin`, or else from
// `spacings`, in the file's own space and units.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/colour.hpp>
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

/// A field of vectors, as their first three coordinates. `none` is the zero vector.
inline std::vector<Point> nrrd_vectors(const NrrdHeader& header, std::string_view name,
                                       std::size_t count) {
  const std::string expected = std::to_string(count) + " of (x,y,z) or none";
  std::vector<Point> vectors;
  const std::vector<std::string> words = header.words(name);
  for (auto word = words.begin(); word != words.end(); ++word) {
    Point& vector = vectors.emplace_back();
    if (NrrdHeader::plain(*word) == "none") continue;
    const auto close = std::find(word, words.end(), ")");
    if (*word != "(" || close == words.end()) header.refuse(name, expected);
    for (std::size_t i = 0; ++word != close; ++i) {
      const auto coordinate = parse_number<double>(*word);
      if (!coordinate) header.refuse(name, expected);
      if (i < 3 && std::isfinite(*coordinate)) vector[i] = *coordinate;
    }
  }
  if (vectors.size() != count) header.refuse(name, expected);
  return vectors;
}

inline ImagePlacement nrrd_placement(const NrrdHeader& header, std::size_t axis_count) {
  ImagePlacement placement;
  if (header.has("space origin")) placement.origin = nrrd_vectors(header, "space origin", 1)[0];
  if (header.has("space directions")) {
    placement.steps = nrrd_vectors(header, "space directions", axis_count);
  } else if (header.has("spacings")) {
    std::size_t direction = 0;
    for (const double spacing : header.numbers<double>("spacings", axis_count)) {
      Point& step = placement.steps.emplace_back();
      if (std::isfinite(spacing) && direction < 3) step[direction++] = spacing;
    }
    if (direction == 0) placement.steps.clear();
  }
  return placement;
}

inline SampleReader detached_nrrd_samples(const NrrdHeader& header, const NrrdEncoding& encoding,
                                          const ImageFile& image) {
  const NrrdDataFiles files(header);
  if (files.count() == 1) return encoding.samples(files.open(0), image.shape);
  const std::uint64_t count = sample_count(header.file(), image.shape);
  if (files.count() == 0 || count % files.count() != 0)
    header.refuse("data file", "files that share the shape " + to_string(image.shape) + " equally");
  const auto open = [files, encoding, part = Shape{count / files.count()}](std::size_t index) {
    return encoding.samples(files.open(index), part);
  };
  // A file that is missing or short is refused before any work is done on the others.
  for (std::size_t index = 0; index < files.count(); ++index) open(index);
  return from_parts(sample_size(image.type), count / files.count(), open);
}

inline void apply_nrrd_kinds(const NrrdHeader& header, ImageFile& image) {
  if (!header.has("kinds")) return;
  const std::vector<std::string> kinds = header.words("kinds");
  if (kinds.size() != image.shape.size()) header.refuse("kinds", "one for each axis");
  const auto is_among = [&](std::size_t axis, std::string_view names) {
    return names.find(' ' + NrrdHeader::plain(kinds[axis]) + ' ') != std::string_view::npos;
  };
  const bool coloured = kinds.size() > 1 && (image.shape[0] == 3 || image.shape[0] == 4) &&
                        is_among(0, " rgb-color rgba-color 3-color 4-color ");
  if (coloured) {
    merge_channels(image, image.shape[0], Pixel::rgb);
    image.shape.erase(image.shape.begin());
    if (!image.placement.steps.empty()) image.placement.steps.erase(image.placement.steps.begin());
  }
  for (std::size_t axis = coloured ? 1 : 0; axis < kinds.size(); ++axis) {
    if (!is_among(axis, " domain space time ??? none "))
      image.remarks.push_back("the axis of kind " + detail::quoted(kinds[axis]) +
                              " is an axis of the grid");
  }
}

}  // namespace detail

/// Whether the input starts like a NRRD file.
inline bool is_nrrd(Input& input) { return input.peek(6) == "NRRD00"; }

/// Reads the header of a NRRD file. Data files are looked for beside the file that the input is
/// named after. Throws InputError, now or when the samples are read, for a field that is missing or
/// wrong and for data that are cut off; and LimitError if they expand past the limit.
inline ImageFile read_nrrd(Input input, const ReadLimits& limits = {}) {
  const auto source = std::make_shared<detail::TextSource>(std::move(input), detail::Syntax{});
  const detail::NrrdHeader header(source->tokens);
  const auto axis_count = header.numbers<std::size_t>("dimension", 1)[0];
  detail::check_axis_count(header.file(), axis_count);
  const SampleFormat format = detail::nrrd_format(header);
  ImageFile image{header.numbers<std::uint64_t>("sizes", axis_count), Layout::column_major,
                  *format.type()};
  image.name = header.file();
  image.placement = detail::nrrd_placement(header, axis_count);
  const detail::NrrdEncoding encoding(header, format, limits);
  image.read = header.has("data file") ? detail::detached_nrrd_samples(header, encoding, image)
                                       : encoding.samples(source, image.shape);
  detail::apply_nrrd_kinds(header, image);
  return image;
}

}  // namespace lambda_at
