#pragma once

// Where the samples of a NRRD image are, and how they are encoded.

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/nrrd_header.hpp>
#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/image/text_samples.hpp>
#include <lambda_at/io/gzip.hpp>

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
  NrrdEncoding(const NrrdHeader& header, SampleFormat format, const ReadLimits& limits)
      : format_(format), limits_(limits) {
    const std::string name = header.keyword("encoding");
    if (name == "gzip" || name == "gz") {
      kind_ = gzip;
    } else if (name == "ascii" || name == "text" || name == "txt") {
      kind_ = ascii;
    } else if (name == "hex") {
      kind_ = hex;
    } else if (name != "raw") {
      header.refuse("encoding", "raw, gzip, ascii or hex");
    }
    if (format.size > 1 && kind_ != ascii) {
      const std::string order = header.keyword("endian");
      if (order != "little" && order != "big") header.refuse("endian", "little or big");
      format_.order = order == "big" ? std::endian::big : std::endian::little;
    }
    if (header.has("line skip")) line_skip_ = header.numbers<std::uint64_t>("line skip", 1)[0];
    if (header.has("byte skip")) byte_skip_ = header.numbers<std::int64_t>("byte skip", 1)[0];
    if (byte_skip_ < (kind_ == raw ? -1 : 0))
      header.refuse("byte skip", "a count, or -1 if the encoding is raw");
  }

  /// The samples in the rest of a file. Text goes on in the source's tokenizer.
  SampleReader samples(const std::shared_ptr<TextSource>& source, const Shape& shape) const {
    if (kind_ == raw || kind_ == gzip) return binary_samples(std::move(source->input), shape);
    skip_lines(source->input);
    skip_bytes(source->input, 0);
    if (kind_ == hex) return stored_samples(from_hexadecimal(source), shape, format_);
    source->tokens.set_syntax({.separators = ","});
    return text_samples(source, shape, *format_.type());
  }

  SampleReader samples(Input input, const Shape& shape) const {
    if (kind_ == raw || kind_ == gzip) return binary_samples(std::move(input), shape);
    return samples(std::make_shared<TextSource>(std::move(input), Syntax{}), shape);
  }

 private:
  enum Kind { raw, gzip, ascii, hex };

  /// Lines are skipped before the data are expanded, and bytes after.
  SampleReader binary_samples(Input input, const Shape& shape) const {
    const std::uint64_t claimed = capped_product(shape, format_.size);
    skip_lines(input);
    if (kind_ == gzip) {
      require_bytes(input, shape, claimed, deflate_ratio);
      if (!is_gzip(input)) BinaryCursor(input).fail("expected gzip data");
      input = decompressed(std::move(input), limits_);
    }
    skip_bytes(input, claimed);
    return stored_samples(std::move(input), shape, format_);
  }

  void skip_lines(Input& input) const {
    for (std::uint64_t skipped = 0; skipped < line_skip_;) {
      if (BinaryCursor(input).read<char>("the lines to skip") == '\n') ++skipped;
    }
  }

  /// A count of -1 means that the samples are the end of the file.
  void skip_bytes(Input& input, std::uint64_t claimed) const {
    auto count = static_cast<std::uint64_t>(byte_skip_);
    if (byte_skip_ == -1) {
      const auto left = bytes_left(input, too_many);
      if (!left) input.fail("a byte skip of -1 needs a plain file, whose size is known");
      count = *left > claimed ? *left - claimed : 0;
    }
    BinaryCursor(input).skip(count, "what precedes the samples");
  }

  SampleFormat format_;
  ReadLimits limits_;
  Kind kind_ = raw;
  std::uint64_t line_skip_ = 0;
  std::int64_t byte_skip_ = 0;
};

/// The files that a detached header names: one, a list, or a pattern with a range of numbers.
class NrrdDataFiles {
 public:
  explicit NrrdDataFiles(const NrrdHeader& header)
      : header_(header.file()), names_(header.listed_files()) {
    const std::vector<std::string> words = header.words("data file");
    if (words.size() >= 4 && words[0].find('%') != std::string::npos) {
      read_pattern(header, words);
    } else {
      if (!header.lists_files()) names_ = {header.text("data file")};
      count_ = names_.size();
    }
  }

  std::uint64_t count() const { return count_; }

  Input open(std::uint64_t index) const {
    const std::string name = names_.empty() ? numbered(index) : names_[index];
    const auto path = std::filesystem::path(header_).parent_path() / name;
    if (std::error_code error; !std::filesystem::is_regular_file(path, error))
      throw InputError(header_ + ": expected the samples in " + detail::quoted(name) +
                       ", found no such file");
    return Input::open(path);
  }

 private:
  void read_pattern(const NrrdHeader& header, const std::vector<std::string>& words) {
    const std::string& pattern = words[0];
    const std::size_t percent = pattern.find('%');
    const std::size_t letter = pattern.find_first_not_of("0123456789", percent + 1);
    const auto first = parse_number<int>(words[1]);
    const auto last = parse_number<int>(words[2]);
    step_ = parse_number<int>(words[3]).value_or(0);
    if (letter > percent + 4 || pattern[letter] != 'd' || !first || !last || step_ == 0 ||
        (std::int64_t{*last} - *first) * (step_ < 0 ? -1 : 1) < 0)
      header.refuse("data file", "a pattern such as slice%03d.raw, then first, last and step");
    first_ = *first;
    count_ = static_cast<std::uint64_t>((*last - first_) / step_) + 1;
    prefix_ = pattern.substr(0, percent);
    suffix_ = pattern.substr(letter + 1);
    padding_ = pattern[percent + 1] == '0' ? '0' : ' ';
    width_ =
        parse_number<std::size_t>(pattern.substr(percent + 1, letter - percent - 1)).value_or(0);
  }

  std::string numbered(std::uint64_t index) const {
    std::string number = std::to_string(first_ + static_cast<std::int64_t>(index) * step_);
    const bool after_sign = padding_ == '0' && number[0] == '-';
    if (number.size() < width_) number.insert(after_sign ? 1 : 0, width_ - number.size(), padding_);
    return prefix_ + number + suffix_;
  }

  std::string header_;
  std::vector<std::string> names_;
  std::uint64_t count_ = 0;
  std::string prefix_;
  std::string suffix_;
  char padding_ = ' ';
  std::size_t width_ = 0;
  std::int64_t first_ = 0;
  std::int64_t step_ = 1;
};

}  // namespace lambda_at::detail
