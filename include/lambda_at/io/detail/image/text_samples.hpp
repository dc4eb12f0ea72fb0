#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include <lambda_at/io/detail/image/image_size.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/image_file.hpp>

namespace lambda_at::detail {

/// An input with its tokenizer, so that the line count of a header goes on through the samples.
struct TextSource {
  TextSource(Input text, const Syntax& syntax) : input(std::move(text)), tokens(input, syntax) {}
  TextSource(const TextSource&) = delete;
  TextSource& operator=(const TextSource&) = delete;
  ~TextSource() = default;

  Input input;
  Tokenizer tokens;
};

template <class Sample>
std::optional<Sample> parse_sample(std::string_view word) {
  if constexpr (std::is_integral_v<Sample>) {
    return parse_number<Sample>(word);
  } else {
    // A value too small for a float is rounded, not refused.
    const auto value = parse_number<double>(word);
    return value ? std::optional(static_cast<Sample>(*value)) : std::nullopt;
  }
}

/// The numbers that make up the rest of a text, `channels` of them for each voxel of the shape.
/// There must be neither fewer nor more.
inline SampleReader text_samples(std::shared_ptr<TextSource> source, const Shape& shape,
                                 SampleType type, std::size_t channels = 1,
                                 std::optional<unsigned> maximum = std::nullopt) {
  const std::uint64_t claimed = capped_product(shape, channels);
  const std::string expected =
      "expected " + count_text(claimed) + " values for the shape " + to_string(shape);
  const auto refuse_short = [=](const Tokenizer& tokens, std::uint64_t found) {
    tokens.fail("the file is cut off: " + expected + ", found " + std::to_string(found) +
                (claimed == too_many ? "" : "; " + std::to_string(claimed - found) + " missing"));
  };
  const auto require_end = [=](Tokenizer& tokens) {
    if (!tokens.at_end()) tokens.fail(expected + ", found more: " + quoted(tokens.peek()));
  };
  // Each value takes a byte at the least.
  if (bytes_left(source->input, claimed).value_or(claimed) < claimed) {
    std::uint64_t found = 0;
    for (; !source->tokens.at_end(); ++found) source->tokens.token("a value");
    refuse_short(source->tokens, found);
  }
  if (sample_count(source->input.name(), shape) == 0) require_end(source->tokens);

  return with_sample_type(type, [&]<class Sample>(Sample) -> SampleReader {
    return [=, done = std::uint64_t{0}](void* samples, std::size_t count) mutable {
      Tokenizer& tokens = source->tokens;
      for (std::size_t i = 0; i < count; ++i, ++done) {
        if (tokens.at_end()) refuse_short(tokens, done);
        const std::string_view word = tokens.token("a value");
        const auto sample = parse_sample<Sample>(word);
        if (maximum && (!sample || static_cast<double>(*sample) > *maximum))
          tokens.unexpected(word, "a value from 0 to " + std::to_string(*maximum));
        if (!sample)
          tokens.unexpected(word, std::is_integral_v<Sample> ? "an integer in range" : "a number");
        static_cast<Sample*>(samples)[i] = *sample;
      }
      if (done == claimed) require_end(tokens);
    };
  });
}

}  // namespace lambda_at::detail
