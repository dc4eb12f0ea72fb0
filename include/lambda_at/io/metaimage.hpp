#pragma once

// MetaImage, as ITK writes it: .mha with its samples, or .mhd with one data file, a list or a
// pattern. They may be binary, compressed or text.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.
//
// Axes are in the order of DimSize, and the first runs fastest. A fourth is time. Several channels
// are an axis before all of these. A value is the sample, scaled by ElementToIntensityFunctionSlope
// and -Offset. The placement comes from Offset, TransformMatrix and ElementSpacing, in LPS.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/data_files.hpp>
#include <lambda_at/io/detail/image/metaimage_header.hpp>
#include <lambda_at/io/detail/image/placements.hpp>
#include <lambda_at/io/detail/image/text_samples.hpp>
#include <lambda_at/io/gzip.hpp>

namespace lambda_at {
namespace detail {

inline SampleFormat metaimage_format(const MetaImageHeader& header) {
  std::string type = ascii_lower(header.text("ElementType"));
  if (type.ends_with("_array")) type.resize(type.size() - 6);
  // Its long has four bytes on every machine.
  for (const auto& [code, names] : std::initializer_list<std::pair<const char*, std::string_view>>{
           {"i1", " met_char "},
           {"u1", " met_uchar "},
           {"i2", " met_short "},
           {"u2", " met_ushort "},
           {"i4", " met_int met_long "},
           {"u4", " met_uint met_ulong "},
           {"i8", " met_long_long "},
           {"u8", " met_ulong_long "},
           {"f4", " met_float "},
           {"f8", " met_double "}}) {
    if (!is_among(type, names)) continue;
    SampleFormat format = *SampleFormat::named(code);
    if (header.truth(header.first_of({"BinaryDataByteOrderMSB", "ElementByteOrderMSB"}), false))
      format.order = std::endian::big;
    return format;
  }
  header.refuse("ElementType", "a type such as MET_UCHAR or MET_FLOAT");
}

inline ImagePlacement metaimage_placement(const MetaImageHeader& header, std::size_t count) {
  std::vector<double> identity(count * count);
  for (std::size_t axis = 0; axis < count; ++axis) identity[axis * (count + 1)] = 1;
  const auto origin = header.numbers(header.first_of({"Offset", "Origin", "Position"}),
                                     std::vector<double>(count, 0));
  const auto spacing = header.numbers(header.first_of({"ElementSpacing", "ElementSize"}),
                                      std::vector<double>(count, 1));
  const auto directions =
      header.numbers(header.first_of({"TransformMatrix", "Rotation", "Orientation"}), identity);
  ImagePlacement placement{{}, std::vector<Point>(count), "", "LPS"};
  for (std::size_t axis = 0; axis < count && axis < 3; ++axis) {
    placement.origin[axis] = origin[axis];
    for (std::size_t i = 0; i < count && i < 3; ++i)
      placement.steps[axis][i] = usable_spacing(spacing[axis]) * directions[axis * count + i];
  }
  if (header.has("DistanceUnits")) placement.unit = length_unit(header.text("DistanceUnits")).name;
  return placement;
}

/// How the samples lie in each file that has some.
struct MetaImageEncoding {
  SampleFormat format;
  bool is_binary;
  bool is_compressed;
  std::int64_t header_size;  // -1 if the samples are the end of the file.
  ReadLimits limits;

  SampleReader operator()(Input input, const Shape& shape) const {
    const std::uint64_t claimed = capped_product(shape, format.size);
    if (header_size > 0) {
      const auto start = static_cast<std::uint64_t>(header_size);
      BinaryCursor(input).skip(start - std::min(start, input.offset()),
                               "what precedes the samples");
    }
    if (!is_binary) {
      return text_samples(std::make_shared<TextSource>(std::move(input), Syntax{}), shape,
                          *format.type());
    }
    if (is_compressed) {
      require_bytes(input, shape, claimed, deflate_ratio);
      input = inflated(std::move(input), Wrapper::zlib_or_gzip, limits);
    } else if (header_size < 0) {
      input = tail_of(std::move(input), claimed);
    }
    return stored_samples(std::move(input), shape, format);
  }
};

/// A list follows the header, with a name on each line. A pattern counts from 1 unless told.
inline DataFiles metaimage_data_files(const MetaImageHeader& header, Tokenizer& rest,
                                      std::uint64_t slice_count) {
  const std::string& text = header.text("ElementDataFile");
  const std::vector<std::string_view> words = pieces(text, blanks);
  if (!words.empty() && words[0] == "LIST") {
    std::vector<std::string> names;
    while (!rest.at_end()) names.emplace_back(trimmed(rest.rest_of_line()));
    return DataFiles::listed(std::move(names));
  }
  if (words.empty() || words[0].find('%') == std::string_view::npos)
    return DataFiles::listed({text});
  const std::string first(words.size() > 1 ? words[1] : "1");
  const auto last =
      static_cast<std::int64_t>(slice_count) + parse_number<int>(first).value_or(0) - 1;
  const auto files = DataFiles::numbered(
      std::string(words[0]), first, words.size() > 2 ? std::string(words[2]) : std::to_string(last),
      std::string(words.size() > 3 ? words[3] : "1"));
  if (!files)
    header.refuse("ElementDataFile", "a pattern such as slice%03d.raw, then first, last and step");
  return *files;
}

}  // namespace detail

/// Reads the header of a MetaImage file. Data files are looked for beside the file that the input
/// is named after. Throws InputError, now or when the samples are read, for a field that is missing
/// or wrong and for data that are cut off; and LimitError if they expand past the limit, or lie
/// outside `confine`.
inline ImageFile read_metaimage(Input input, const ReadLimits& limits = {}) {
  detail::Tokenizer tokens(input);
  const detail::MetaImageHeader header(tokens);
  if (header.has("ObjectType") && detail::ascii_lower(header.text("ObjectType")) != "image")
    header.refuse("ObjectType", "Image");
  const auto axis_count = header.required<std::size_t>("NDims", 1)[0];
  detail::check_axis_count(input.name(), axis_count);
  const detail::MetaImageEncoding encoding{
      detail::metaimage_format(header), header.truth("BinaryData", true),
      header.truth("CompressedData", false), header.numbers<std::int64_t>("HeaderSize", {0})[0],
      limits};

  ImageFile image{header.required<std::uint64_t>("DimSize", axis_count), Layout::column_major,
                  *encoding.format.type()};
  image.name = input.name();
  image.slope =
      detail::usable_spacing(header.numbers<double>("ElementToIntensityFunctionSlope", {1})[0]);
  image.intercept = header.numbers<double>("ElementToIntensityFunctionOffset", {0})[0];
  image.placement = detail::metaimage_placement(header, axis_count);
  for (std::size_t axis = 0; axis < axis_count; ++axis)
    image.axis_kinds.push_back(axis < 3    ? AxisKind::space
                               : axis == 3 ? AxisKind::time
                                           : AxisKind::channel);
  const auto channels = header.numbers<std::uint64_t>("ElementNumberOfChannels", {1})[0];
  if (channels != 1) detail::add_axis(image, detail::Pace::fastest, channels, AxisKind::channel);

  if (detail::ascii_lower(header.text("ElementDataFile")) == "local") {
    image.read = encoding(std::move(input), image.shape);
  } else {
    detail::sample_count(image.name, image.shape);
    detail::read_data_files(image, detail::metaimage_data_files(header, tokens, image.shape.back()),
                            limits, encoding);
  }
  return image;
}

}  // namespace lambda_at
