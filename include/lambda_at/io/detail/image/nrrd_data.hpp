#pragma once

// Where the samples of a NRRD image are, and how they are encoded.

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/data_files.hpp>
#include <lambda_at/io/detail/image/nrrd_header.hpp>
#include <lambda_at/io/detail/image/text_samples.hpp>
#include <lambda_at/io/gzip.hpp>

#ifdef LAMBDA_AT_HAS_BZIP2
#include <lambda_at/io/detail/image/bzip2.hpp>
#endif

namespace lambda_at::detail {

/// The bytes that the rest of a text spells with pairs of hexadecimal digits.
inline Input from_hexadecimal(const std::shared_ptr<TextSource>& text) {
  text->tokens.set_syntax({.punctuation = "0123456789abcdefABCDEF"});
  return {text->input.name(), [text](char* bytes, std::size_t count) {
            Tokenizer& tokens = text->tokens;
            const auto digit = [&] {
              const std::string_view word = tokens.token("a hexadecimal digit");
              int value = -1;
              if (word.size() == 1) std::from_chars(word.data(), word.data() + 1, value, 16);
              if (value < 0) tokens.unexpected(word, "a hexadecimal digit");
              return value;
            };
            std::size_t done = 0;
            for (; done < count && !tokens.at_end(); ++done) {
              const int high = digit();
              bytes[done] = static_cast<char>(16 * high + digit());
            }
            return done;
          }};
}

/// How the samples lie in each file that has some.
class NrrdEncoding {
 public:
  NrrdEncoding(const NrrdHeader& header, SampleFormat format, ReadLimits limits)
      : format_(format), limits_(std::move(limits)) {
    const std::string name = header.keyword("encoding");
    if (name == "gzip" || name == "gz") {
      kind_ = gzip;
    } else if (name == "bzip2" || name == "bz2") {
      kind_ = bzip2;
    } else if (name == "ascii" || name == "text" || name == "txt") {
      kind_ = ascii;
    } else if (name == "hex") {
      kind_ = hex;
    } else if (name != "raw") {
      header.refuse("encoding", "raw, gzip, bzip2, ascii or hex");
    }
    if (format.size > 1 && kind_ != ascii) {
      const std::string order = header.keyword("endian");
      if (order != "little" && order != "big") header.refuse("endian", "little or big");
      format_.order = order == "big" ? std::endian::big : std::endian::little;
    }
    if (header.has("line skip")) line_skip_ = header.numbers<std::uint64_t>("line skip", 1)[0];
    if (header.has("byte skip")) byte_skip_ = header.numbers<std::int64_t>("byte skip", 1)[0];
    if (byte_skip_ < (is_text() ? 0 : -1))
      header.refuse("byte skip", "a count, or -1 unless the encoding is text");
  }

  /// The samples in the rest of a file. Text goes on in the source's tokenizer.
  SampleReader samples(const std::shared_ptr<TextSource>& source, const Shape& shape) const {
    if (!is_text()) return binary_samples(std::move(source->input), shape);
    skip_lines(source->input);
    skip_bytes(source->input, 0);
    if (kind_ == hex) return stored_samples(from_hexadecimal(source), shape, format_);
    source->tokens.set_syntax({.separators = ","});
    return text_samples(source, shape, *format_.type());
  }

  SampleReader samples(Input input, const Shape& shape) const {
    if (!is_text()) return binary_samples(std::move(input), shape);
    return samples(std::make_shared<TextSource>(std::move(input), Syntax{}), shape);
  }

 private:
  enum Kind { raw, gzip, bzip2, ascii, hex };

  bool is_text() const { return kind_ == ascii || kind_ == hex; }

  /// Lines are skipped before the data are expanded, and bytes after.
  SampleReader binary_samples(Input input, const Shape& shape) const {
    const std::uint64_t claimed = capped_product(shape, format_.size);
    skip_lines(input);
    if (kind_ == gzip) {
      require_bytes(input, shape, claimed, deflate_ratio);
      if (!is_gzip(input)) BinaryCursor(input).fail("expected gzip data");
      input = decompressed(std::move(input), limits_);
    } else if (kind_ == bzip2) {
#ifdef LAMBDA_AT_HAS_BZIP2
      limit_expansion(input.name(), claimed, limits_);
      input = from_bzip2(std::move(input), limits_);
#else
      input.fail(
          "reading bzip2 data needs the component LambdaAT::bzip2, which this program was "
          "built without");
#endif
    }
    skip_bytes(input, claimed);
    return stored_samples(std::move(input), shape, format_);
  }

  void skip_lines(Input& input) const {
    for (std::uint64_t skipped = 0; skipped < line_skip_;) {
      if (BinaryCursor(input).read<char>("the lines to skip") == '\n') ++skipped;
    }
  }

  /// A count of -1 means that the samples are the end of the data.
  void skip_bytes(Input& input, std::uint64_t claimed) const {
    if (byte_skip_ == -1) {
      input = tail_of(std::move(input), claimed);
    } else {
      BinaryCursor(input).skip(static_cast<std::uint64_t>(byte_skip_), "what precedes the samples");
    }
  }

  SampleFormat format_;
  ReadLimits limits_;
  Kind kind_ = raw;
  std::uint64_t line_skip_ = 0;
  std::int64_t byte_skip_ = 0;
};

/// The files that a detached header names: one, a list, or a pattern with a range of numbers.
inline DataFiles nrrd_data_files(const NrrdHeader& header) {
  if (header.lists_files()) return DataFiles::listed(header.listed_files());
  const std::vector<std::string> words = header.words("data file");
  if (words.size() < 4 || words[0].find('%') == std::string::npos)
    return DataFiles::listed({header.text("data file")});
  if (auto files = DataFiles::numbered(words[0], words[1], words[2], words[3])) return *files;
  header.refuse("data file", "a pattern such as slice%03d.raw, then first, last and step");
}

}  // namespace lambda_at::detail
