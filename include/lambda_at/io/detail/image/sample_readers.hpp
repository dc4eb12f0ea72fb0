#pragma once

// The parts from which the image readers put their SampleReader together.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/image_size.hpp>
#include <lambda_at/io/sample_format.hpp>

namespace lambda_at::detail {

using Bytes = std::vector<unsigned char>;

inline float float_of_half(std::uint16_t bits) {
  const int exponent = bits >> 10 & 31;
  const int fraction = bits & 1023;
  const float magnitude = exponent == 31  ? (fraction == 0 ? HUGE_VALF : NAN)
                          : exponent == 0 ? static_cast<float>(fraction) * 0x1p-24F
                                          : static_cast<float>(1024 + fraction) * 0x1p-25F *
                                                static_cast<float>(1U << exponent);
  return bits >> 15 != 0 ? -magnitude : magnitude;
}

/// Turns items of a format, in this machine's byte order, into samples of the format's type.
inline SampleReader widened(SampleReader items, const SampleFormat& format) {
  const std::size_t size = format.size;
  if (size == sample_size(*format.type())) return items;
  return
      [items = std::move(items), size, buffer = Bytes()](void* samples, std::size_t count) mutable {
        buffer.resize(count * size);
        items(buffer.data(), count);
        for (std::size_t i = 0; i < count; ++i) {
          if (size == 2) {
            std::uint16_t half = 0;
            std::memcpy(&half, &buffer[i * size], sizeof half);
            static_cast<float*>(samples)[i] = float_of_half(half);
          } else {
            std::memcpy(static_cast<long double*>(samples) + i, &buffer[i * size],
                        std::min(size, sizeof(long double)));
          }
        }
      };
}

inline void swap_bytes(void* items, std::size_t count, std::size_t item_size) {
  char* const bytes = static_cast<char*>(items);
  const auto swap_all = [&](auto size) {
    for (std::size_t i = 0; i < count; ++i) std::reverse(bytes + i * size, bytes + (i + 1) * size);
  };
  // With a constant size the common cases become single instructions.
  if (item_size == 2) return swap_all(std::integral_constant<std::size_t, 2>());
  if (item_size == 4) return swap_all(std::integral_constant<std::size_t, 4>());
  if (item_size > 1) swap_all(item_size);
}

/// What may follow the last sample.
enum class Surplus { anything, whitespace, nothing };

/// The bytes in which the rest of an input keeps the samples of a shape.
inline SampleReader stored_bytes(Input input, const Shape& shape, std::uint64_t claimed,
                                 Surplus surplus = Surplus::anything) {
  if (!shape.empty()) require_bytes(input, shape, claimed);
  sample_count(input.name(), shape);
  const auto refuse_surplus = [=](const Input& source, std::optional<std::uint64_t> held) {
    source.fail("the shape " + to_string(shape) + " takes " + std::to_string(claimed) +
                " bytes of samples, but the file holds " + (held ? std::to_string(*held) : "more"));
  };
  const auto held = input.remaining();
  if (surplus == Surplus::nothing && held > claimed) refuse_surplus(input, held);

  const std::uint64_t start = input.offset();
  return [=, source = std::make_shared<Input>(std::move(input))](void* bytes, std::size_t count) {
    const bool complete = source->read(static_cast<char*>(bytes), count) == count;
    const std::uint64_t done = source->offset() - start;
    if (!complete) BinaryCursor(*source).fail(shortfall(shape, claimed, done));
    if (done < claimed) return;
    // Looking past the last sample also has the checksum of compressed data verified.
    const std::string_view rest = source->peek(256);
    const char* const allowed = surplus == Surplus::whitespace ? " \t\r\n" : "";
    if (surplus != Surplus::anything && rest.find_first_not_of(allowed) != std::string_view::npos)
      refuse_surplus(*source, held);
  };
}

/// The samples that make up the rest of an input, `channels` of them for each voxel of the shape.
inline SampleReader stored_samples(Input input, const Shape& shape, const SampleFormat& format,
                                   std::size_t channels = 1, Surplus surplus = Surplus::anything) {
  const std::uint64_t claimed = capped_product(shape, format.size * channels);
  return widened(
      [read = stored_bytes(std::move(input), shape, claimed, surplus), format](void* items,
                                                                               std::size_t count) {
        read(items, count * format.size);
        if (format.order != std::endian::native) swap_bytes(items, count, format.size);
      },
      format);
}

/// Makes the rest of an input the samples of an image whose shape is set.
inline void read_samples_from(ImageFile& image, Input input, const SampleFormat& format,
                              std::size_t channels = 1, Surplus surplus = Surplus::anything) {
  image.name = input.name();
  image.type = *format.type();
  image.read = stored_samples(std::move(input), image.shape, format, channels, surplus);
}

/// Samples that are decoded a run at a time. A run is not empty, and lasts until the next call.
inline SampleReader from_runs(std::size_t size,
                              std::function<std::span<const unsigned char>()> next_run) {
  struct State {
    std::function<std::span<const unsigned char>()> next;
    std::span<const unsigned char> run{};
  };
  // Shared, since a copy of the run would point into the original of the function.
  return [size, state = std::make_shared<State>(State{std::move(next_run)})](void* samples,
                                                                             std::size_t count) {
    for (std::size_t done = 0; done < count * size;) {
      if (state->run.empty()) state->run = state->next();
      const std::size_t part = std::min(state->run.size(), count * size - done);
      std::memcpy(static_cast<char*>(samples) + done, state->run.data(), part);
      state->run = state->run.subspan(part);
      done += part;
    }
  };
}

/// Reads samples of so many bytes each, and drops them.
inline void discard(const SampleReader& read, std::size_t size, std::uint64_t count) {
  constexpr std::uint64_t block = 1 << 14;
  for (Bytes buffer(std::min(count, block) * size); count > 0; count -= std::min(count, block))
    read(buffer.data(), std::min(count, block));
}

/// Makes parts 0, 1, ... of equal length the samples of an image whose type is set. Each is opened
/// only when its turn comes, and not at all if it is skipped.
inline void read_in_parts(ImageFile& image, std::uint64_t part_length,
                          std::function<SampleReader(std::size_t)> open) {
  const auto position = std::make_shared<std::uint64_t>(0);
  image.extras.skip = [position](std::uint64_t count) { *position += count; };
  image.read = [size = sample_size(image.type), part_length, open = std::move(open), position,
                part = SampleReader(), reached = std::uint64_t{0},
                end = std::uint64_t{0}](void* samples, std::size_t count) mutable {
    for (std::size_t done = 0; done < count;) {
      if (*position >= end) {
        part = nullptr;
        part = open(*position / part_length);
        reached = *position - *position % part_length;
        end = reached + part_length;
      }
      discard(part, size, *position - reached);
      const std::size_t next = std::min(count - done, end - *position);
      part(static_cast<char*>(samples) + done * size, next);
      done += next;
      reached = *position += next;
    }
  };
}

/// The number at an index in a row of numbers of at most 16 bits, packed from the high bit down.
inline unsigned packed_number(const unsigned char* row, std::size_t index, unsigned bits) {
  const std::size_t end = (index + 1) * bits;
  unsigned window = 0;
  for (std::size_t byte = index * bits / 8; byte * 8 < end; ++byte)
    window = window << 8 | row[byte];
  return window >> (-end % 8) & ((1U << bits) - 1);
}

/// Rows of bits, each padded to whole bytes, as one byte a pixel. The high bit comes first.
inline SampleReader unpacked_bits(SampleReader read_bytes, std::uint64_t width) {
  return from_runs(1, [read_bytes = std::move(read_bytes), width, column = std::uint64_t{0},
                       packed = Bytes(1 << 12), pixels = Bytes()]() mutable {
    pixels.resize(std::min<std::uint64_t>(width - column, 8 * packed.size()));
    read_bytes(packed.data(), divide_up(pixels.size(), 8));
    for (std::size_t i = 0; i < pixels.size(); ++i)
      pixels[i] = static_cast<unsigned char>(packed_number(packed.data(), i, 1));
    column = (column + pixels.size()) % width;
    return std::span<const unsigned char>(pixels);
  });
}

}  // namespace lambda_at::detail
