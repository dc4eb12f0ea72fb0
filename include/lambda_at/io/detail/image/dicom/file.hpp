#pragma once

// The frames of one DICOM file, as samples.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/dicom/compression.hpp>
#include <lambda_at/io/detail/image/dicom/elements.hpp>

namespace lambda_at::detail::dicom {

class File {
 public:
  File(Input input, const ReadLimits& limits) : data_(std::move(input), limits) {
    const Attributes common = data_.attributes();
    if (!data_.pixel_tag) {
      if (!common.bytes(Tag::rows).empty()) fail("the file is cut off: expected DICOM pixels");
      return;
    }
    refuse_special_layouts(common);
    read_format(common);
    const double count = common.number(Tag::frame_count, 1);
    if (count < 1 || count > 0x1p31 || count != std::floor(count))
      fail("expected a number of DICOM frames, found " +
           detail::quoted(common.text(Tag::frame_count)));
    frame_count_ = static_cast<std::size_t>(count);
    const Shape shape{frame_count_, format_.rows, format_.columns};
    const std::uint64_t size =
        divide_up(capped_product(shape, std::uint64_t{format_.bits} * format_.channels), 8);
    if (is_compressed()) {
      require_known_syntax(name(), format_.syntax);
      limit_expansion(name(), size, limits);
      find_frames();
    } else if ((is_subsampled() ? size / 3 * 2 : size) > data_.pixels.length) {
      fail("DICOM pixels: " + shortfall(shape, size, data_.pixels.length));
    }
  }

  const std::string& name() const { return data_.file.name(); }
  const PixelFormat& format() const { return format_; }
  /// 0 if the file is no image, but a report, an index or the like.
  std::size_t frame_count() const { return frame_count_; }
  Attributes attributes(std::size_t frame) const { return data_.attributes(frame); }

  /// In this machine's byte order, with the samples of a pixel together.
  Bytes samples(std::size_t frame) const {
    Bytes samples = is_compressed()     ? decoded(frame)
                    : format_.bits == 1 ? bits(frame)
                                        : plain(frame);
    if (format_.stored_bits < format_.bits) keep_stored_bits(samples);
    return samples;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(name() + ": " + cause);
  }

 private:
  bool is_compressed() const { return !data_.fragments.empty(); }
  bool is_subsampled() const {
    return format_.photometric == "YBR_FULL_422" && format_.channels == 3;
  }

  void refuse_special_layouts(const Attributes& common) const {
    if (common.text(Tag::image_type).find("MOSAIC") != std::string::npos)
      fail("cannot read a DICOM mosaic, whose slices lie side by side; convert it with dcm2niix");
    if (!common.bytes(Tag::total_columns).empty() && common.number(Tag::frame_count, 1) > 1)
      fail("cannot read a DICOM slide, whose frames are tiles; convert it with bfconvert");
    if (!common.bytes(Tag::modality_table).empty())
      fail("cannot read DICOM values that go through a table; apply it, as pydicom does");
  }

  void read_format(const Attributes& common) {
    const auto number = [&](Tag tag, int fallback = 0) {
      return common.binary(tag, static_cast<std::uint16_t>(fallback));
    };
    const std::uint16_t bits = number(Tag::bits_allocated);
    const std::uint16_t stored = number(Tag::bits_stored, bits);
    const auto kind = data_.pixel_tag != Tag::pixels           ? SampleFormat::floating_point
                      : number(Tag::pixel_representation) != 0 ? SampleFormat::signed_integer
                                                               : SampleFormat::unsigned_integer;
    format_ = {number(Tag::rows),
               number(Tag::columns),
               number(Tag::samples_per_pixel, 1),
               bits,
               stored,
               number(Tag::high_bit, stored - 1),
               kind,
               common.text(Tag::photometric),
               data_.syntax};
    // The standard now has the stored bits be the low ones, and decoders give them so.
    if (is_compressed() || format_.high_bit >= bits || format_.high_bit + 1 < stored)
      format_.high_bit = static_cast<std::uint16_t>(stored - 1);
    const bool is_colour =
        is_among(format_.photometric, " RGB YBR_FULL YBR_FULL_422 YBR_RCT YBR_ICT ");
    const bool is_real = kind == SampleFormat::floating_point;
    if (format_.pixel_count() == 0) fail("expected the rows and columns of a DICOM image");
    if (format_.channels != (is_colour ? 3 : 1) ||
        (is_subsampled() && !is_compressed() && format_.columns % 2 != 0)) {
      fail("cannot read DICOM pixels of " + std::to_string(format_.channels) + " samples in " +
           detail::quoted(format_.photometric));
    }
    if (!std::has_single_bit(bits) || bits > 64 || stored > bits || stored == 0 ||
        (bits < 8 && (bits > 1 || is_colour || is_compressed())) ||
        (is_real && (bits < 32 || stored < bits))) {
      fail("cannot read DICOM samples of " + std::to_string(stored) + " bits in " +
           std::to_string(bits));
    }
  }

  /// A frame may have several fragments, of which only the first starts as JPEG data do.
  void find_frames() {
    const std::size_t count = data_.fragments.size();
    for (std::size_t i = 0; i < count; ++i) {
      const auto starts_frame = [&] {
        const std::string start = read({data_.fragments[i].offset, 8});
        return start.starts_with(jpeg_start) || start.starts_with(jpeg_2000_start) ||
               start.ends_with("jP  ");
      };
      if (i == 0 || count == frame_count_ || (frame_count_ > 1 && starts_frame()))
        first_fragments_.push_back(i);
    }
    if (first_fragments_.size() != frame_count_) {
      fail("expected " + std::to_string(frame_count_) + " DICOM frames, found " +
           std::to_string(first_fragments_.size()));
    }
    first_fragments_.push_back(count);
  }

  std::string read(const Range& range) const {
    std::string bytes(range.length, '\0');
    data_.file.part(name(), range.offset, range.length).read(bytes.data(), bytes.size());
    return bytes;
  }

  Bytes decoded(std::size_t frame) const {
    std::string data;
    for (std::size_t i = first_fragments_[frame]; i < first_fragments_[frame + 1]; ++i)
      data += read(data_.fragments[i]);
    Bytes samples = decode_frame(name(), format_, std::move(data));
    if (!samples.empty()) return samples;
    fail("offset " + std::to_string(data_.fragments[first_fragments_[frame]].offset) +
         ": expected a compressed DICOM frame of " +
         to_string(Shape{format_.rows, format_.columns}) +
         " pixels, found one that is damaged or different");
  }

  /// Bytes from an offset in the pixels on. Big-endian words swap even samples of one byte.
  std::string pixel_bytes(std::uint64_t offset, std::size_t count) const {
    const std::size_t size = std::max<std::size_t>(format_.sample().size, data_.has_words ? 2 : 1);
    const std::size_t lead = offset % size;
    std::string bytes =
        read({data_.pixels.offset + offset - lead, divide_up(lead + count, size) * size});
    if (data_.attributes().order != std::endian::native)
      swap_bytes(bytes.data(), bytes.size() / size, size);
    return lead == 0 ? std::move(bytes) : bytes.substr(lead);
  }

  /// The low bit comes first, and frames are not padded.
  Bytes bits(std::size_t frame) const {
    const std::uint64_t first = frame * format_.pixel_count();
    const std::string packed =
        pixel_bytes(first / 8, divide_up(first % 8 + format_.pixel_count(), 8));
    Bytes samples(format_.pixel_count());
    for (std::size_t i = 0, bit = first % 8; i < samples.size(); ++i, ++bit)
      samples[i] = (packed[bit / 8] >> bit % 8 & 1) != 0 ? 1 : 0;
    return samples;
  }

  /// Colours may lie in planes, or as Y Y Cb Cr for each two pixels.
  Bytes plain(std::size_t frame) const {
    const std::size_t size = format_.sample().size;
    const std::size_t count = format_.pixel_count() * (is_subsampled() ? 2 : format_.channels);
    const std::string stored = pixel_bytes(frame * count * size, count * size);
    Bytes samples(format_.sample_count() * size);
    const bool is_planar = data_.attributes().binary<std::uint16_t>(Tag::planar_configuration) != 0;
    if (format_.channels == 1 || (!is_planar && !is_subsampled())) {
      std::memcpy(samples.data(), stored.data(), samples.size());
      return samples;
    }
    for (std::size_t i = 0; i < format_.sample_count(); ++i) {
      const std::size_t pixel = i / 3;
      const std::size_t channel = i % 3;
      const std::size_t source = is_subsampled()
                                     ? pixel / 2 * 4 + (channel == 0 ? pixel % 2 : channel + 1)
                                     : channel * format_.pixel_count() + pixel;
      std::memcpy(&samples[i * size], &stored[source * size], size);
    }
    return samples;
  }

  /// The other bits may hold an overlay, or anything.
  void keep_stored_bits(Bytes& samples) const {
    with_sample_type(*format_.sample().type(), [&]<class Sample>(Sample sample) {
      if constexpr (std::is_integral_v<Sample>) {
        const int above = format_.bits - 1 - format_.high_bit;
        const int unused = format_.bits - format_.stored_bits;
        for (std::size_t at = 0; at < samples.size(); at += sizeof sample) {
          std::memcpy(&sample, &samples[at], sizeof sample);
          sample = static_cast<Sample>(static_cast<Sample>(sample << above) >> unused);
          std::memcpy(&samples[at], &sample, sizeof sample);
        }
      }
    });
  }

  DataSet data_;
  PixelFormat format_;
  std::size_t frame_count_ = 0;
  std::vector<std::size_t> first_fragments_;
};

}  // namespace lambda_at::detail::dicom
