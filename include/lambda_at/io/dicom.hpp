#pragma once

// DICOM images: one file of one frame or many, or the files of a series.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib. Pixels in JPEG, JPEG-LS or JPEG 2000
// also need GDCM, through LambdaAT::dicom.
//
// Axes are (channel, time, slice, row, column), without those of the first three that have
// extent 1. Slices are ordered by their position along their normal, or if they have none, by
// instance number. Several frames at one position are channels if they are segments or echoes, and
// otherwise time. A value is the stored number times the rescale slope, plus the intercept; no
// window is applied. A colour counts as its grey, and a pixel with a palette as its index. The
// placement is the patient's, in LPS and millimetres. One frame is held at a time.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/dicom/stack.hpp>

namespace lambda_at {
namespace detail::dicom {

/// Opens a file by its number. What it gives lasts until the next call.
using FileOpener = std::function<const File&(std::size_t)>;

/// The values that a frame's samples stand for, as doubles.
inline Bytes rescaled(const Bytes& samples, const Frame& frame) {
  return with_sample_type(*frame.source->format.sample().type(), [&](auto sample) {
    Bytes values(samples.size() / sizeof sample * sizeof(double));
    for (std::size_t i = 0; i < samples.size() / sizeof sample; ++i) {
      std::memcpy(&sample, &samples[i * sizeof sample], sizeof sample);
      const double value = static_cast<double>(sample) * frame.slope + frame.intercept;
      std::memcpy(&values[i * sizeof value], &value, sizeof value);
    }
    return values;
  });
}

inline void describe_colours(ImageFile& image, const PixelFormat& format) {
  const bool has_luma = format.photometric.starts_with("YBR_FULL");
  merge_channels(image, format.channels, has_luma ? Pixel::grey : Pixel::rgb);
  std::replace(image.remarks.begin(), image.remarks.end(), std::string(alpha_remark),
               std::string(luma_remark));
  if (format.photometric == "MONOCHROME1")
    image.remarks.emplace_back("the values are the stored numbers, in which the least is white");
  if (format.photometric == "PALETTE COLOR")
    image.remarks.emplace_back(palette_remark(Palette::indices));
}

inline ImageFile read_series(std::string name, std::size_t file_count, FileOpener open,
                             const ReadLimits& limits, const std::string& dataset) {
  std::vector<Frame> frames;
  for (std::size_t number = 0; number < file_count; ++number)
    add_frames(frames, open(number), number);
  if (frames.empty()) throw InputError(name + ": expected a DICOM image, found no pixels");
  ImageFile image;
  image.name = std::move(name);
  const auto stack =
      std::make_shared<const Stack>(image.name, chosen_series(frames, dataset, image));
  stack->describe(image);

  const Frame& first = stack->frames()[0];
  const PixelFormat& format = first.source->format;
  // In PET each slice has a scale of its own.
  const bool is_uniform =
      std::all_of(stack->frames().begin(), stack->frames().end(), [&](const Frame& frame) {
        return frame.slope == first.slope && frame.intercept == first.intercept &&
               frame.source->format.sample().type() == format.sample().type();
      });
  image.type = is_uniform ? *format.sample().type() : SampleType::float64;
  image.slope = is_uniform ? first.slope : 1;
  image.intercept = is_uniform ? first.intercept : 0;
  const std::size_t size = sample_size(image.type);
  const std::uint64_t count = sample_count(image.name, image.shape);
  if (first.is_segment) limit_expansion(image.name, capped_product({count, size}), limits);

  const std::size_t length = format.sample_count();
  read_in_parts(image, length, [=, open = std::move(open)](std::size_t plane) {
    const Frame* const frame = stack->at(plane);
    Bytes samples =
        frame == nullptr ? Bytes(length * size) : open(frame->source->number).samples(frame->index);
    if (frame != nullptr && !is_uniform) samples = rescaled(samples, *frame);
    return from_runs(
        size, [samples = std::move(samples)] { return std::span<const unsigned char>(samples); });
  });
  describe_colours(image, format);
  return image;
}

}  // namespace detail::dicom

/// Reads the attributes of one DICOM file. If its frames differ in size or direction, `dataset`
/// chooses among them, as for a series.
///
/// Throws InputError, now or when the samples are read, if it is none, has no pixels, is cut off or
/// damaged, or needs a component that is not there; and LimitError if it expands past the limit.
inline ImageFile read_dicom(Input input, const ReadLimits& limits = {},
                            const std::string& dataset = "") {
  const auto file = std::make_shared<const detail::dicom::File>(std::move(input), limits);
  return detail::dicom::read_series(
      file->name(), 1, [file](std::size_t) -> const detail::dicom::File& { return *file; }, limits,
      dataset);
}

/// The volume of the given name that DICOM files make, in whatever order they are given. Those
/// without pixels are passed over. If they hold several series, `dataset` is the number or the UID
/// of one. Each file is opened now, and again when its samples are due. Throws as `read_dicom`
/// does.
inline ImageFile read_dicom_series(std::string name, std::vector<std::filesystem::path> files,
                                   const ReadLimits& limits = {}, const std::string& dataset = "") {
  using detail::dicom::File;
  const std::size_t count = files.size();
  auto open = [files = std::move(files), limits, file = std::shared_ptr<const File>(),
               current = count](std::size_t number) mutable -> const File& {
    if (number != current)
      file = std::make_shared<const File>(decompressed(Input::open(files[number]), limits), limits);
    current = number;
    return *file;
  };
  return detail::dicom::read_series(std::move(name), count, std::move(open), limits, dataset);
}

}  // namespace lambda_at
