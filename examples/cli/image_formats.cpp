#include "image_formats.hpp"

#include <algorithm>
#include <charconv>

#include <lambda_at/io/nifti.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/raw.hpp>

#include "format.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

Shape parse_shape(const std::string& text) {
  if (text.empty()) throw UsageError("a raw image needs --shape");
  Shape shape;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find_first_of("xX,", start), text.size());
    const std::size_t first = std::min(text.find_first_not_of(' ', start), end);
    std::uint64_t extent = 0;
    const auto [stop, error] = std::from_chars(text.data() + first, text.data() + end, extent);
    if (error != std::errc() ||
        std::any_of(stop, text.data() + end, [](char c) { return c != ' '; }))
      throw UsageError("--shape takes extents such as 8x64x64 or 8,64,64, not " + text);
    shape.push_back(extent);
  }
  return shape;
}

RawDescription raw_description(const ImageOptions& options) {
  auto format = SampleFormat::named(options.type.empty() ? "uint8" : options.type);
  if (!format) {
    throw UsageError(
        "--type takes uint8 to uint64, int8 to int64, float16 to float64 or bool, not " +
        options.type);
  }
  if (!options.byte_order.empty())
    format->order = options.byte_order == "big" ? std::endian::big : std::endian::little;
  return {parse_shape(options.shape), *format,
          options.fortran_order ? Layout::column_major : Layout::row_major,
          options.offset.value_or(0)};
}

auto signature(bool (*is_format)(Input&)) {
  return [is_format](Input& input) { return is_format(input) ? Fit::certain : Fit::no; };
}

auto reader(ImageFile (*read)(Input)) {
  return [read](Input input, const InputOptions&, const Execution&) {
    return ImageDocument{read(std::move(input))};
  };
}

auto reader(ImageFile (*read)(Input, const ReadLimits&)) {
  return [read](Input input, const InputOptions& options, const Execution&) {
    return ImageDocument{read(std::move(input), options.limits)};
  };
}

}  // namespace

std::vector<Format> image_formats() {
  return {
      {"npy", "a NumPy array", {".npy"}, signature(is_npy), reader(read_npy)},
      {"nifti", "a NIfTI image", {".nii", ".hdr"}, signature(is_nifti), reader(read_nifti)},
      {"raw",
       "a raw image",
       {".raw"},
       [](Input&) { return Fit::no; },
       [](Input input, const InputOptions& options, const Execution&) {
         return ImageDocument{read_raw(std::move(input), raw_description(options.image))};
       }},
  };
}

}  // namespace cli
