#pragma once

// The files in which a detached header keeps its samples.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/image/seekable_file.hpp>
#include <lambda_at/io/detail/named_file.hpp>

namespace lambda_at::detail {

/// A list of names, which is not written out if a pattern gives it.
struct DataFiles {
  std::uint64_t count = 0;
  std::function<std::string(std::uint64_t)> name{};

  static DataFiles listed(std::vector<std::string> names) {
    const std::size_t count = names.size();
    return {count, [names = std::move(names)](std::uint64_t index) { return names[index]; }};
  }

  /// From a pattern such as slice%03d.raw, and the words for the first, the last and the step.
  /// Nothing if they are not that.
  static std::optional<DataFiles> numbered(const std::string& pattern, const std::string& from,
                                           const std::string& to, const std::string& by) {
    const std::size_t percent = pattern.find('%');
    const std::size_t letter = pattern.find_first_not_of("0123456789", percent + 1);
    const std::optional<std::int64_t> first = parse_number<int>(from);
    const std::optional<std::int64_t> last = parse_number<int>(to);
    const std::int64_t step = parse_number<int>(by).value_or(0);
    if (percent == std::string::npos || letter > percent + 4 || pattern[letter] != 'd' || !first ||
        !last || step == 0 || (*last - *first) * (step < 0 ? -1 : 1) < 0)
      return std::nullopt;
    const std::string width_text = pattern.substr(percent + 1, letter - percent - 1);
    const std::size_t width = parse_number<std::size_t>(width_text).value_or(0);
    const char padding = width_text.starts_with('0') ? '0' : ' ';
    const auto name = [=](std::uint64_t index) {
      std::string number = std::to_string(*first + static_cast<std::int64_t>(index) * step);
      const bool after_sign = padding == '0' && number[0] == '-';
      if (number.size() < width) number.insert(after_sign ? 1 : 0, width - number.size(), padding);
      return pattern.substr(0, percent) + number + pattern.substr(letter + 1);
    };
    return DataFiles{static_cast<std::uint64_t>((*last - *first) / step) + 1, name};
  }
};

/// Makes the files, which share the shape equally, the samples of an image whose name and type are
/// set. `decode` gives the samples of a shape that one file holds.
inline void read_data_files(ImageFile& image, const DataFiles& files, const ReadLimits& limits,
                            const std::function<SampleReader(Input, const Shape&)>& decode) {
  const auto open = [=, header = image.name](std::size_t index, const Shape& shape) {
    return decode(Input::open(named_file(header, files.name(index), limits)), shape);
  };
  if (files.count == 1) {
    image.read = open(0, image.shape);
    return;
  }
  const std::uint64_t count = sample_count(image.name, image.shape);
  if (files.count == 0 || count % files.count != 0) {
    throw InputError(image.name + ": expected data files that share the shape " +
                     to_string(image.shape) + " equally, found " + std::to_string(files.count));
  }
  const Shape part{count / files.count};
  // A file that is missing or short is refused before any work is done on the others.
  for (std::size_t index = 0; index < files.count; ++index) open(index, part);
  read_in_parts(image, part[0], [open, part](std::size_t index) { return open(index, part); });
}

/// Moves on to the last so many bytes of an input. One of unknown size is copied to find them.
inline Input tail_of(Input input, std::uint64_t count) {
  if (!bytes_left(input, too_many)) input = SeekableFile(std::move(input)).whole();
  const std::uint64_t left = *input.remaining();
  BinaryCursor(input).skip(left - std::min(left, count), "what precedes the samples");
  return input;
}

}  // namespace lambda_at::detail
