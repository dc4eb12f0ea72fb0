#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <lambda_at/complex/mesh.hpp>
#include <lambda_at/io/detail/text/binary_cursor.hpp>
#include <lambda_at/io/detail/text/number_text.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>

namespace lambda_at::detail {

/// How a number is stored in a binary file.
struct FieldType {
  enum class Kind : std::uint8_t { natural, integer, real };
  Kind kind;
  unsigned size;

  static constexpr FieldType natural(unsigned size) { return {Kind::natural, size}; }
  static constexpr FieldType integer(unsigned size) { return {Kind::integer, size}; }
  static constexpr FieldType real(unsigned size) { return {Kind::real, size}; }
};

inline constexpr FieldType int32_field = FieldType::integer(4);
inline constexpr FieldType float_field = FieldType::real(4);
inline constexpr FieldType double_field = FieldType::real(8);

/// Reads the numbers of a mesh file, whose keywords are text and whose data may be text or binary.
class MeshFields {
 public:
  Tokenizer text;

  explicit MeshFields(Input& input, const Syntax& syntax = {}) : text(input, syntax) {}

  void set_binary(std::endian order) { order_ = order; }
  bool is_binary() const { return order_.has_value(); }
  BinaryCursor binary() const {
    return BinaryCursor(text.input(), order_.value_or(std::endian::native));
  }

  /// Binary data start right after the end of a line of text.
  void start_data() {
    if (is_binary()) text.rest_of_line();
  }

  /// The next token, in lower case.
  std::string keyword(std::string_view what) { return ascii_lower(word(what)); }

  std::string_view word(std::string_view what) {
    if (text.at_end()) fail("the file is cut off: expected " + std::string(what));
    return text.token(what);
  }

  /// Consumes the next token if it is this lower-case one, in any case.
  bool accept(std::string_view wanted) {
    const std::string_view next = text.peek();
    return next.size() == wanted.size() && ascii_lower(next) == wanted && text.accept(next);
  }

  void expect(std::string_view wanted) {
    if (!accept(ascii_lower(wanted))) unexpected(word(wanted), wanted);
  }

  double real(FieldType type, std::string_view what) {
    if (!is_binary()) return text_real(what);
    if (type.kind != FieldType::Kind::real) return static_cast<double>(integer(type, what));
    return type.size == 4 ? binary().read<float>(what) : binary().read<double>(what);
  }

  Point point(FieldType type, std::string_view what) {
    return {real(type, what), real(type, what), real(type, what)};
  }

  std::int64_t integer(FieldType type, std::string_view what) {
    if (!is_binary()) return text_integer(what);
    if (type.kind == FieldType::Kind::real) {
      const double value = real(type, what);
      if (!is_whole(value)) unexpected(std::to_string(value), what);
      return static_cast<std::int64_t>(value);
    }
    const bool is_signed = type.kind == FieldType::Kind::integer;
    if (type.size == 1) return widened<std::int8_t>(is_signed, what);
    if (type.size == 2) return widened<std::int16_t>(is_signed, what);
    if (type.size == 4) return widened<std::int32_t>(is_signed, what);
    const auto value = binary().read<std::int64_t>(what);
    if (value < 0 && !is_signed)
      unexpected(std::to_string(static_cast<std::uint64_t>(value)), what);
    return value;
  }

  std::uint64_t count(FieldType type, std::string_view what) {
    return not_negative(integer(type, what), what);
  }

  /// A count that is text even in a binary file.
  std::uint64_t text_count(std::string_view what) { return not_negative(text_integer(what), what); }

  double text_real(std::string_view what) {
    const std::string_view token = word(what);
    if (const auto value = parse_number<double>(token)) return *value;
    // Fortran writes 1.5D+00.
    std::string usual = ascii_lower(token);
    std::replace(usual.begin(), usual.end(), 'd', 'e');
    const auto value = parse_number<double>(usual);
    if (!value) unexpected(token, what);
    return *value;
  }

  /// Replaces `list` by the next numbers. It grows only as they arrive.
  void read_list(std::vector<std::int64_t>& list, std::uint64_t length, FieldType type,
                 std::string_view what) {
    list.clear();
    while (list.size() < length) list.push_back(integer(type, what));
  }

  void skip(std::uint64_t count, FieldType type, std::string_view what) {
    if (is_binary()) return binary().skip(product(count, type.size), what);
    for (; count > 0; --count) word(what);
  }

  /// Refuses a header's claim if the file is too short for it. Each item is so many numbers of
  /// text, or so many bytes of binary data.
  void require(std::uint64_t items, std::uint64_t numbers, std::uint64_t bytes,
               std::string_view what) const {
    const std::uint64_t least = product(items, is_binary() ? bytes : product(numbers, 2));
    const auto left = text.input().remaining();
    if (!left || least <= *left + (is_binary() ? 0 : 1)) return;
    fail("the file is cut off: expected " + std::to_string(items) + " " + std::string(what) +
         " in at least " + std::to_string(least) + " bytes, but it holds " + std::to_string(*left));
  }

  std::uint64_t product(std::uint64_t a, std::uint64_t b) const {
    std::uint64_t result = 0;
    if (__builtin_mul_overflow(a, b, &result))
      fail("the size " + std::to_string(a) + " x " + std::to_string(b) + " is over 2^64");
    return result;
  }

  /// Calls a function of Mesh, and adds the place in the file to its error.
  template <class Action>
  auto located(Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    if (is_binary()) binary().fail(cause);
    text.fail(cause);
  }

  [[noreturn]] void unexpected(std::string_view found, std::string_view what) const {
    fail("expected " + std::string(what) + ", found " + quoted(found));
  }

 private:
  template <class Signed>
  std::int64_t widened(bool is_signed, std::string_view what) const {
    const auto bits = binary().read<std::make_unsigned_t<Signed>>(what);
    return is_signed ? std::int64_t{static_cast<Signed>(bits)} : std::int64_t{bits};
  }

  std::uint64_t not_negative(std::int64_t value, std::string_view what) const {
    if (value < 0) unexpected(std::to_string(value), what);
    return static_cast<std::uint64_t>(value);
  }

  std::int64_t text_integer(std::string_view what) {
    const std::string_view token = word(what);
    if (const auto value = parse_number<std::int64_t>(token)) return *value;
    // Array libraries write whole numbers as 3.000e+00.
    const auto value = parse_number<double>(token);
    if (!value || !is_whole(*value)) unexpected(token, what);
    return static_cast<std::int64_t>(*value);
  }

  std::optional<std::endian> order_;
};

/// The words of the first lines of an input that have any, in lower case, to tell its format by.
inline std::vector<std::vector<std::string>> opening_lines(Input& input, std::size_t count,
                                                           const Syntax& syntax = {}) {
  constexpr std::size_t sample_size = 1 << 16;
  Input sample = Input::from_string(std::string("\n").append(input.peek(sample_size)));
  sample.consume(1);  // Past the start, so that it is not decoded again.
  Tokenizer tokens(sample, syntax);
  std::vector<std::vector<std::string>> lines;
  while (lines.size() < count && !tokens.at_end()) {
    for (lines.emplace_back(); !tokens.at_line_end();)
      lines.back().push_back(ascii_lower(tokens.token("")));
  }
  return lines;
}

/// Leaves the corners of a higher-order element, which come first. Throws for an unknown node.
inline void drop_inner_nodes(const Mesh& mesh, CellKind kind, std::vector<NodeNumber>& nodes) {
  for (; nodes.size() > corner_count(kind); nodes.pop_back()) {
    if (!mesh.find_node(nodes.back()))
      throw InputError("the " + to_string(kind) + " has the unknown node " +
                       std::to_string(nodes.back()));
  }
}

/// Adds the lines between consecutive nodes, or the point if there is just one.
inline void add_polyline(Mesh& mesh, const std::vector<NodeNumber>& nodes) {
  if (nodes.size() == 1) mesh.add_element(CellKind::point, nodes);
  for (std::size_t k = 1; k < nodes.size(); ++k)
    mesh.add_element(CellKind::line, {nodes[k - 1], nodes[k]});
}

/// Adds a face by its number of corners. Some files use one or two for points and lines.
inline void add_face(Mesh& mesh, const std::vector<NodeNumber>& corners) {
  if (corners.size() < 3) return add_polyline(mesh, corners);
  const CellKind larger = corners.size() == 4 ? CellKind::quadrangle : CellKind::polygon;
  mesh.add_element(corners.size() == 3 ? CellKind::triangle : larger, corners);
}

/// Adds the triangles of a strip. One that repeats a node only stitches strips together.
inline void add_strip(Mesh& mesh, const std::vector<NodeNumber>& nodes) {
  for (std::size_t k = 2; k < nodes.size(); ++k) {
    const NodeNumber a = nodes[k - 2 + k % 2];
    const NodeNumber b = nodes[k - 1 - k % 2];
    if (a != b && a != nodes[k] && b != nodes[k])
      mesh.add_element(CellKind::triangle, {a, b, nodes[k]});
  }
}

}  // namespace lambda_at::detail
