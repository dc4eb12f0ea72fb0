#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/io/image_file.hpp>

namespace lambda_at::detail {

/// The grey of a colour, by the weights of Rec. 601. A grey keeps its value. Integers are rounded
/// to the nearest, but only black becomes 0, so that "not 0" means "not black".
template <class Sample>
Sample luma(Sample red, Sample green, Sample blue) {
  if (red == green && green == blue) return red;
  const auto part = [](int weight, Sample sample) {
    return weight * static_cast<long double>(sample);
  };
  const long double grey = (part(299, red) + part(587, green) + part(114, blue)) / 1000;
  if constexpr (std::is_integral_v<Sample>) {
    const long double rounded = std::clamp<long double>(
        std::round(grey), std::min({red, green, blue}), std::max({red, green, blue}));
    return rounded == 0 && grey > 0 ? 1 : static_cast<Sample>(rounded);
  } else {
    return static_cast<Sample>(grey);
  }
}

inline constexpr const char* luma_remark =
    "the value of a colour is its grey, 0.299 R + 0.587 G + 0.114 B";
inline constexpr const char* alpha_remark = "transparency and other extra channels are ignored";

inline const char* palette_remark(Palette palette) {
  return palette == Palette::greys ? "the value of a pixel is the grey of its colour in the "
                                     "palette, from 0 to 255, not its index"
                                   : "the value of a pixel is its index in the palette";
}

/// A mask may be kept in the indices of a palette and only shown in its colours, or the colours may
/// be the picture. The two agree on the background only if index 0 is black.
inline void describe_palette(ImageFile& image, Palette palette, unsigned first_grey) {
  image.remarks.emplace_back(palette_remark(palette));
  if (palette == Palette::indices || first_grey == 0) return;
  image.extras.doubt = "its palette shows index 0 as the grey " + std::to_string(first_grey) +
                       ", so the background may be index 0 or black; `label` 0 with `invert` takes "
                       "every index but 0, and `threshold` 1 every colour but black";
}

/// What the first channels of a pixel are.
enum class Pixel { grey, rgb };

/// Makes an image that reads several samples for each voxel read one: the first, or the luma.
inline void merge_channels(ImageFile& image, std::size_t channels, Pixel pixel) {
  if (channels == 1) return;
  if (pixel == Pixel::rgb) image.remarks.emplace_back(luma_remark);
  if (channels > (pixel == Pixel::rgb ? 3 : 1)) image.remarks.emplace_back(alpha_remark);
  const auto shared = std::make_shared<SampleReader>(std::move(image.read));
  image.extras.colour_count = channels;
  image.extras.read_colours = [shared](void* samples, std::size_t n) { (*shared)(samples, n); };
  image.extras.skip = nullptr;
  image.read = with_sample_type(image.type, [&]<class Sample>(Sample) -> SampleReader {
    const std::size_t block = std::max<std::size_t>((1 << 14) / channels, 1);
    return [read = image.extras.read_colours, channels, pixel, block,
            buffer = std::vector<Sample>(block * channels)](void* samples,
                                                            std::size_t count) mutable {
      for (std::size_t i = 0; i < count; ++i) {
        if (i % block == 0) read(buffer.data(), std::min(block, count - i) * channels);
        const Sample* const at = &buffer[i % block * channels];
        static_cast<Sample*>(samples)[i] = pixel == Pixel::rgb ? luma(at[0], at[1], at[2]) : at[0];
      }
    };
  });
}

}  // namespace lambda_at::detail
