#pragma once

// What the XML formats of VTK share: the tree of elements, and the values of a DataArray.

#include <pugixml.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/image/seekable_file.hpp>
#include <lambda_at/io/detail/image/text_samples.hpp>
#include <lambda_at/io/detail/mesh/vtk_xml_encoding.hpp>
#include <lambda_at/io/detail/text/words.hpp>

namespace lambda_at::detail {

/// The XML is held in memory, and with it the arrays that stand inside it. Appended arrays stay in
/// the file until they are read.
class VtkXmlFile {
 public:
  /// The numbers of an array, to be read in order. They may outlive the file.
  struct Values {
    SampleType type;
    SampleReader read;
  };

  VtkXmlFile(Input input, const ReadLimits& limits) : file_(std::move(input)), limits_(limits) {
    const auto text = std::make_shared<std::string>(read_markup());
    const bool has_end = text->rfind("</VTKFile>") != std::string::npos;
    const pugi::xml_parse_result result = document_.load_buffer_inplace(
        text->data(), text->size(), pugi::parse_default, pugi::encoding_utf8);
    text_ = text;
    if (!result) {
      throw InputError(place(result.offset) + (has_end ? "" : ": the file is cut off") +
                       ": expected well-formed XML: " + result.description());
    }
    if (!root()) fail(document_.document_element(), "expected the element VTKFile");
    const std::string_view order = choice(root(), "byte_order", " LittleEndian BigEndian ");
    encoding_ = {order == "BigEndian" ? std::endian::big : std::endian::little,
                 choice(root(), "header_type", " UInt32 UInt64 ") == "UInt64",
                 *root().attribute("compressor").value() != '\0'};
  }

  const std::string& name() const { return file_.name(); }
  pugi::xml_node root() const { return document_.child("VTKFile"); }
  /// Such as ImageData or PolyData.
  std::string type() const { return root().attribute("type").value(); }
  /// The element that the type names.
  pugi::xml_node dataset() const { return child(root(), type()); }

  pugi::xml_node child(pugi::xml_node parent, const std::string& element) const {
    const pugi::xml_node found = parent.child(element.c_str());
    if (!found) fail(parent, "expected the element " + detail::quoted(element));
    return found;
  }

  /// The `count` numbers of an attribute, or the fallback if there is one and it is absent.
  template <class Number>
  std::vector<Number> numbers(pugi::xml_node node, const char* attribute, std::size_t count,
                              std::vector<Number> fallback = {}) const {
    if (!node.attribute(attribute) && !fallback.empty()) return fallback;
    const std::string_view text = node.attribute(attribute).value();
    const std::vector<std::string_view> words = pieces(text, blanks);
    std::vector<Number> result;
    for (const std::string_view word : words) {
      if (const auto number = parse_number<Number>(word)) result.push_back(*number);
    }
    if (words.size() != count || result.size() != count)
      refuse(node, attribute, count == 1 ? "a number" : std::to_string(count) + " numbers");
    return result;
  }

  /// An attribute that is one count.
  std::uint64_t count(pugi::xml_node node, const char* attribute, std::uint64_t fallback) const {
    return numbers<std::uint64_t>(node, attribute, 1, {fallback})[0];
  }

  /// How a DataArray stores a number; nothing if it holds strings. Bits are read as bytes.
  static std::optional<SampleFormat> format_of(pugi::xml_node array) {
    const std::string type = ascii_lower(array.attribute("type").value());
    return type == "bit" ? SampleFormat{} : SampleFormat::named(type);
  }

  /// The numbers of a DataArray, which must have as many as the shape.
  Values stream(pugi::xml_node array, const Shape& shape) const {
    auto format = format_of(array);
    if (!format) refuse(array, "type", "a type such as Int32 or Float64");
    format->order = encoding_.order;
    const SampleType sample_type = *format->type();
    const std::string label = label_of(array);
    if (choice(array, "format", " ascii binary appended ") == "ascii") {
      const auto source = std::make_shared<TextSource>(text_of(array, label), Syntax{});
      return {sample_type, text_samples(source, shape, sample_type)};
    }
    auto [bytes, size] = encoding_.open(encoded_bytes(array, label), limits_);
    const bool is_packed = std::string_view(array.attribute("type").value()) == "Bit";
    const std::uint64_t count = capped_product(shape);
    const std::uint64_t needed =
        is_packed ? divide_up(count, 8) : capped_product({count, format->size});
    if (size != needed) {
      bytes.fail("expected " + count_text(count) + " values in " + count_text(needed) +
                 " bytes, but its header says " + count_text(size));
    }
    if (is_packed)
      return {sample_type, unpacked_bits(stored_bytes(std::move(bytes), shape, size), count)};
    return {sample_type, stored_samples(std::move(bytes), shape, *format)};
  }

  /// The same in memory, as double or std::int64_t. Memory is taken as the numbers arrive.
  template <class Number>
  std::vector<Number> values(pugi::xml_node array, std::uint64_t count) const {
    std::vector<Number> result;
    if (count == 0) return result;
    const Values source = stream(array, {count});
    with_sample_type(source.type, [&]<class Sample>(Sample) {
      for (std::vector<Sample> block; result.size() < count;) {
        block.resize(std::min<std::uint64_t>(count - result.size(), 1 << 14));
        source.read(block.data(), block.size());
        for (const Sample sample : block) {
          if (std::is_integral_v<Number> && !is_int64(sample))
            throw InputError(label_of(array) + ": expected integers of at most 64 bits");
          result.push_back(static_cast<Number>(sample));
        }
      }
    });
    return result;
  }

  [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) const {
    throw InputError(place(node.offset_debug()) + ": " + cause);
  }

  [[noreturn]] void refuse(pugi::xml_node node, const char* attribute,
                           const std::string& expected) const {
    fail(node, std::string(attribute) + ": expected " + expected + ", found " +
                   detail::quoted(node.attribute(attribute).value()));
  }

 private:
  template <class Sample>
  static bool is_int64(Sample sample) {
    if constexpr (std::is_integral_v<Sample>) {
      return std::in_range<std::int64_t>(sample);
    } else {
      return sample == std::floor(sample) && std::abs(sample) < Sample{0x1p63F};
    }
  }

  std::string place(std::ptrdiff_t offset) const {
    return name() + ": offset " + std::to_string(std::max<std::ptrdiff_t>(offset, 0));
  }

  std::string label_of(pugi::xml_node array) const {
    const std::string_view array_name = array.attribute("Name").value();
    return name() + ": the array " +
           (array_name.empty() ? "in " + detail::quoted(array.parent().name())
                               : detail::quoted(array_name));
  }

  /// An attribute that is absent, or one of a list such as " one two ".
  std::string_view choice(pugi::xml_node node, const char* attribute, std::string_view list) const {
    const std::string_view value = node.attribute(attribute).value();
    if (!value.empty() && !is_among(value, list))
      refuse(node, attribute, "one of " + std::string(trimmed(list)));
    return value;
  }

  /// The text up to the appended data, which need not be XML, with its elements closed.
  std::string read_markup() {
    constexpr std::string_view tag = "<AppendedData";
    Input input = file_.whole();
    std::size_t start = std::string_view::npos;
    for (std::size_t searched = 0; start == std::string_view::npos && input.fill();) {
      start = input.buffered().find(tag, searched - std::min(searched, tag.size()));
      searched = input.buffered().size();
    }
    if (start == std::string_view::npos) return input.read_all();
    const std::string_view text = input.peek(start + 4096);
    const std::size_t mark = text.find('_', start);
    if (mark == std::string_view::npos) return input.read_all();
    appended_start_ = mark + 1;
    return std::string(text.substr(0, mark)) + "</AppendedData></VTKFile>";
  }

  /// Keys of information may stand before the values, and comments among them.
  Input text_of(pugi::xml_node array, const std::string& label) const {
    std::vector<std::string_view> parts;
    std::uint64_t size = 0;
    for (pugi::xml_node part = array.last_child(); part; part = part.previous_sibling()) {
      if (part.type() != pugi::node_element) size += parts.emplace_back(part.value()).size();
    }
    return {label,
            [owner = text_, parts](char* bytes, std::size_t count) mutable {
              while (!parts.empty() && parts.back().empty()) parts.pop_back();
              if (parts.empty()) return std::size_t{0};
              count = parts.back().copy(bytes, count);
              parts.back().remove_prefix(count);
              return count;
            },
            size};
  }

  Input encoded_bytes(pugi::xml_node array, const std::string& label) const {
    const std::string_view compressor = root().attribute("compressor").value();
    if (encoding_.is_compressed && compressor != "vtkZLibDataCompressor") {
      fail(root(), "cannot read data of the compressor " + detail::quoted(compressor) +
                       "; save the file again with zlib or no compression");
    }
    if (std::string_view(array.attribute("format").value()) != "appended")
      return decoded_by<Base64Decoder>(text_of(array, label));
    if (!appended_start_)
      fail(array, "expected the element AppendedData, with a _ before its data");
    const std::uint64_t offset =
        std::min(numbers<std::uint64_t>(array, "offset", 1)[0], file_.size());
    Input data = file_.part(label, *appended_start_ + offset);
    const bool is_raw = choice(root().child("AppendedData"), "encoding", " raw base64 ") == "raw";
    return is_raw ? std::move(data) : decoded_by<Base64Decoder>(std::move(data));
  }

  SeekableFile file_;
  ReadLimits limits_;
  std::optional<std::uint64_t> appended_start_;
  std::shared_ptr<const std::string>
      text_;  // The document and the readers of arrays point into it.
  pugi::xml_document document_;
  VtkXmlEncoding encoding_;
};

}  // namespace lambda_at::detail
