#pragma once

// The structure of a DICOM file (PS3.5 and PS3.10): its attributes, and where its pixels are.
//
// GDCM's parser is not used. It aborts the process on most files that are cut off in the header,
// and accepts those that are cut off in the pixels.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/binary_header.hpp>
#include <lambda_at/io/detail/image/dicom/tags.hpp>
#include <lambda_at/io/detail/image/image_size.hpp>
#include <lambda_at/io/detail/image/seekable_file.hpp>
#include <lambda_at/io/detail/text/words.hpp>
#include <lambda_at/io/gzip.hpp>

namespace lambda_at::detail::dicom {

using Values = std::map<Tag, std::string>;

struct Range {
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
};

/// The attributes that hold for one frame: its own, or else those of the file.
struct Attributes {
  const Values& own;
  const Values& common;
  std::endian order;

  std::string_view bytes(Tag tag) const {
    for (const Values* values : {&own, &common}) {
      if (const auto found = values->find(tag); found != values->end()) return found->second;
    }
    return {};
  }

  std::string text(Tag tag) const { return std::string(trimmed(bytes(tag), {" \0", 2})); }

  /// Of an attribute that is decimal text. None if one of them is no number.
  std::vector<double> numbers(Tag tag) const {
    std::vector<double> result;
    for (const std::string_view word : pieces(bytes(tag), {"\\ \0", 3})) {
      const auto number = parse_number<double>(word);
      if (!number || !std::isfinite(*number)) return {};
      result.push_back(*number);
    }
    return result;
  }

  double number(Tag tag, double fallback) const {
    const std::vector<double> all = numbers(tag);
    return all.empty() ? fallback : all[0];
  }

  template <class Number>
  Number binary(Tag tag, Number fallback = 0) const {
    const std::string_view value = bytes(tag);
    return value.size() < sizeof(Number) ? fallback : BinaryHeader(value, order).field<Number>(0);
  }
};

class DataSet {
 public:
  DataSet(Input input, const ReadLimits& limits) : file(std::move(input)), input_(file.whole()) {
    if (input_.peek(132).ends_with("DICM") && input_.peek(132).size() == 132) input_.consume(132);
    guess_encoding();
    while (input_.peek(2) == std::string_view("\2\0", 2)) read_element(&common_, 0);
    syntax = attributes().text(Tag::transfer_syntax);
    if (syntax == deflated_syntax) {
      file = SeekableFile(inflated(file.part(file.name(), input_.offset()), Wrapper::none, limits));
      input_ = file.whole();
    }
    guess_encoding();
    while (!pixel_tag && !input_.peek(1).empty()) read_element(&common_, 0);
    input_ = Input::from_string("");
  }

  Attributes attributes(std::size_t frame = SIZE_MAX) const {
    return {frame < per_frame_.size() ? per_frame_[frame] : common_, common_, order_};
  }

  SeekableFile file;
  std::string syntax;
  std::optional<Tag> pixel_tag;
  bool has_words = false;  // Whether the pixels are said to be words of 16 bits.
  Range pixels;
  std::vector<Range> fragments;  // If the pixels are compressed.

 private:
  static constexpr std::uint32_t undefined = 0xFFFFFFFF;
  static constexpr int deepest = 64;

  struct Heading {
    Tag tag;
    std::string type;  // Empty if it is implicit.
    std::uint32_t length;
  };

  /// Some files have no transfer syntax, or one that they do not keep to. The first element shows.
  void guess_encoding() {
    const std::string_view start = input_.peek(6);
    const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
    is_explicit_ = start.size() == 6 && is_capital(start[4]) && is_capital(start[5]);
    order_ =
        is_explicit_ && start[0] == 0 && start[1] != 0 ? std::endian::big : std::endian::little;
  }

  Heading read_heading() {
    constexpr std::string_view what = "a DICOM element";
    BinaryCursor cursor(input_, order_);
    const std::uint32_t group = cursor.read<std::uint16_t>(what);
    const auto tag = static_cast<Tag>(group << 16 | cursor.read<std::uint16_t>(what));
    if (!is_explicit_ || group == 0xFFFE) return {tag, "", cursor.read<std::uint32_t>(what)};
    std::string type(cursor.bytes(2, what));
    if (is_among(type, " AE AS AT CS DA DS DT FD FL IS LO LT PN SH SL SS ST TM UI UL US "))
      return {tag, type, cursor.read<std::uint16_t>(what)};
    if (!is_among(type, " OB OD OF OL OV OW SQ SV UC UN UR UT UV "))
      cursor.fail("expected the type of a DICOM element, found " + detail::quoted(type));
    cursor.skip(2, what);
    return {tag, type, cursor.read<std::uint32_t>(what)};
  }

  /// Keeps it in `values`, unless that is null. False if it ends an item.
  bool read_element(Values* values, int depth) {
    const Heading heading = read_heading();
    BinaryCursor cursor(input_);
    if (heading.tag == Tag::item_end && depth > 0) return false;
    if (heading.tag == Tag::modality_table && depth == 0 && heading.length != 0)
      common_[heading.tag] = "present";
    if (depth == 0 && is_pixel_data(heading.tag)) {
      read_pixel_places(heading);
    } else if (values != nullptr && is_followed(heading.tag)) {
      read_sequence(heading, values, depth + 1);
    } else if (heading.length == undefined) {
      read_sequence(heading, nullptr, depth + 1);
    } else if (values != nullptr && heading.length <= 1 << 20) {
      values->insert_or_assign(heading.tag,
                               std::string(cursor.bytes(heading.length, "a DICOM value")));
    } else {
      cursor.skip(heading.length, "a DICOM value");
    }
    return true;
  }

  /// The attributes of the items join `values`, but each frame's make a set of their own.
  void read_sequence(const Heading& sequence, Values* values, int depth) {
    if (depth > deepest) BinaryCursor(input_).fail("expected DICOM sequences at most 64 deep");
    const std::pair outer(is_explicit_, order_);
    if (sequence.type == "UN")
      std::tie(is_explicit_, order_) = std::pair(false, std::endian::little);
    for (const std::uint64_t end = end_of(sequence); input_.offset() < end;) {
      const Heading item = read_heading();
      if (item.tag == Tag::sequence_end) break;
      if (item.tag != Tag::item) BinaryCursor(input_).fail("expected an item of a DICOM sequence");
      if (values == nullptr && item.length != undefined) {
        BinaryCursor(input_).skip(item.length, "an item of a DICOM sequence");
        continue;
      }
      Values frame;
      const bool is_frame = sequence.tag == Tag::frame_groups && depth == 1;
      const std::uint64_t item_end = end_of(item);
      while (input_.offset() < item_end && read_element(is_frame ? &frame : values, depth)) {
      }
      if (is_frame) per_frame_.push_back(std::move(frame));
    }
    std::tie(is_explicit_, order_) = outer;
  }

  std::uint64_t end_of(const Heading& heading) const {
    return heading.length == undefined ? too_many : input_.offset() + heading.length;
  }

  /// The first item of compressed pixels is a table of offsets, which may be empty.
  void read_pixel_places(const Heading& heading) {
    BinaryCursor cursor(input_);
    pixel_tag = heading.tag;
    has_words = heading.type == "OW";
    if (heading.length != undefined) {
      cursor.require(heading.length, 1, "DICOM pixels");
      pixels = {input_.offset(), heading.length};
      return;
    }
    for (Heading item = read_heading(); item.tag != Tag::sequence_end; item = read_heading()) {
      if (item.tag != Tag::item) cursor.fail("expected a fragment of DICOM pixels");
      fragments.push_back({input_.offset(), item.length});
      cursor.skip(item.length, "a fragment of DICOM pixels");
    }
    if (fragments.size() < 2) cursor.fail("expected a fragment of DICOM pixels");
    fragments.erase(fragments.begin());
  }

  Input input_;
  bool is_explicit_ = true;
  std::endian order_ = std::endian::little;
  Values common_;
  std::vector<Values> per_frame_;
};

}  // namespace lambda_at::detail::dicom
