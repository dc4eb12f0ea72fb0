#pragma once

// Opt-in: needs nlohmann-json, through the CMake target LambdaAT::json.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/chains/chain_json_signature.hpp>
#include <lambda_at/io/detail/chains/json_stream.hpp>
#include <lambda_at/io/detail/chains/listed_cells.hpp>
#include <lambda_at/io/detail/matrix/matrix_entries.hpp>
#include <lambda_at/io/detail/text/string_literal.hpp>

namespace lambda_at {

namespace detail {

class ChainJsonReader {
 public:
  explicit ChainJsonReader(std::string file) : listed_{std::move(file)} {}

  /// Each cell is converted as it arrives, so the document is never held whole.
  bool visit(const JsonValue& value, const std::vector<JsonValue>& around) {
    if (around.empty()) {
      require_keys(value, {"format", "version", "cells"}, {"dimension", "ring", "comment"});
      if (listed_.ring.empty() != (version_ == 1))
        fail(value, version_ == 1 ? "unknown key \"ring\"" : "expected the key \"ring\"");
      if (fraction_ && version_ == 1) unexpected(*fraction_, "an integer coefficient");
    } else if (around.size() == 1) {
      read_field(value);
    } else if (around.size() == 2 && around[1].key == "cells") {
      listed_.cells.push_back(cell(value));
      return false;
    }
    // Nothing lies deeper than a label in the name of a face.
    return around.size() <= 6;
  }

  ListedComplex take() { return std::move(listed_); }

 private:
  using Kind = JsonValue::Kind;
  using Keys = std::initializer_list<std::string_view>;

  void read_field(const JsonValue& field) {
    if (field.key == "format" && field.text != chain_json_format)
      unexpected(field, "the format " + detail::quoted(chain_json_format));
    if (field.key == "version") version_ = parse_whole(field.text).value_or(0);
    if (version_ != 1 && version_ != 2) unexpected(field, "version 1 or 2");
    if (field.key == "ring" && field.text.empty()) unexpected(field, "the name of a ring");
    if (field.key == "ring") listed_.ring = field.text;
    if (field.key == "cells" && field.kind != Kind::array) unexpected(field, "an array of cells");
    if (field.key == "dimension") listed_.dimension = degree(field, -1);
  }

  ListedCell cell(const JsonValue& object) {
    require_keys(object, {"name", "degree"}, {"boundary", "comment"});
    ListedCell result{.line = object.line};
    for (const JsonValue& field : object.items) {
      if (field.key == "name") result.name = name(field);
      if (field.key == "degree") result.degree = degree(field, 0);
      if (field.key != "boundary") continue;
      if (field.kind != Kind::array) unexpected(field, "an array of terms");
      for (const JsonValue& term : field.items) {
        if (term.kind != Kind::array || term.items.size() != 2)
          unexpected(term, "a term [FACE, COEFFICIENT]");
        add_term(result, term.items[0], term.items[1]);
      }
    }
    return result;
  }

  void add_term(ListedCell& cell, const JsonValue& face, const JsonValue& coefficient) {
    const std::string_view text = coefficient.text;
    const std::size_t slash = text.find('/');
    const auto numerator = parse_integer(text.substr(0, slash));
    const auto denominator =
        slash == text.npos ? Integer(1) : parse_integer(text.substr(slash + 1));
    if (!numerator || !denominator) unexpected(coefficient, "an integer coefficient");
    if (slash != text.npos) {
      cell.denominators.emplace(cell.boundary.size(), *denominator);
      if (!fraction_) fraction_ = coefficient;
    }
    cell.boundary.emplace_back(name(face), *numerator);
  }

  int degree(const JsonValue& value, int least) const {
    const auto number = parse_whole(value.text);
    if (!number || *number < least || *number > max_listed_degree)
      unexpected(value, "a degree from 0 to " + std::to_string(max_listed_degree));
    return static_cast<int>(*number);
  }

  CellName name(const JsonValue& value) const {
    if (value.kind != Kind::array || value.items.empty()) return {label(value)};
    CellName labels;
    for (const JsonValue& item : value.items) labels.push_back(label(item));
    return labels;
  }

  Label label(const JsonValue& value) const {
    if (value.kind == Kind::string) return value.text;
    const auto digits = integer_digits(value.text);
    if (!digits) unexpected(value, "a string or an integer in a name");
    return label_of_digits(*digits);
  }

  /// A misspelt "boundary" must not pass for a boundary of 0.
  void require_keys(const JsonValue& object, Keys required, Keys optional) const {
    if (object.kind != Kind::object) unexpected(object, "an object");
    const auto count = [&](std::string_view key) {
      return std::count_if(object.items.begin(), object.items.end(),
                           [&](const JsonValue& field) { return field.key == key; });
    };
    for (const std::string_view key : required) {
      if (count(key) == 0) fail(object, "expected the key " + detail::quoted(key));
    }
    for (const JsonValue& field : object.items) {
      const auto is_in = [&](Keys keys) { return std::count(keys.begin(), keys.end(), field.key); };
      if (is_in(required) + is_in(optional) == 0)
        fail(field, "unknown key " + detail::quoted(field.key));
      if (count(field.key) > 1)
        fail(field, "the key " + detail::quoted(field.key) + " comes twice");
    }
  }

  [[noreturn]] void unexpected(const JsonValue& value, const std::string& what) const {
    fail(value, "expected " + what + ", found " + detail::quoted(value.text));
  }

  [[noreturn]] void fail(const JsonValue& value, const std::string& cause) const {
    throw InputError(line_place(listed_.file, value.line) + ": " + cause);
  }

  ListedComplex listed_;
  std::int64_t version_ = 1;
  std::optional<JsonValue>
      fraction_;  // The first. The version, which must allow it, may come later.
};

inline ListedComplex list_chain_json(Input input, const ReadLimits& limits) {
  ChainJsonReader reader(input.name());
  JsonStream(input, limits, [&](const auto& value, const auto& around) {
    return reader.visit(value, around);
  }).read();
  return reader.take();
}

/// The name of a cell, with more labels if another cell answers to it. That happens when a name
/// that was given, such as [1, 2], is also the one that a cell without a name gets.
template <class Ring>
CellName unique_name(const ChainComplex<Ring>& complex, int degree, Cell cell) {
  CellName name = complex.name(degree, cell);
  for (auto owner = complex.find(name); owner && (owner->degree != degree || owner->cell != cell);
       owner = complex.find(name)) {
    name.insert(name.end(), {"@", degree, cell});
  }
  return name;
}

/// A name of one label needs no brackets.
inline std::string json_name(const CellName& name) {
  std::string literal = name.size() == 1 ? label_literal(name[0]) : name_literal(name);
  const bool is_ascii =
      std::all_of(literal.begin(), literal.end(), [](unsigned char c) { return c < 0x80; });
  if (!is_ascii && !nlohmann::json::accept(literal))
    throw InputError("the name " + to_string(name) + " is not UTF-8, so JSON cannot hold it");
  return literal;
}

}  // namespace detail

/// Whether the input starts like LambdaAT's JSON for a chain complex. It consumes no text.
inline bool is_chain_json(Input& input) { return detail::starts_as_chain_json(input); }

/// Reads a chain complex with named cells from LambdaAT's JSON, which docs/formats.md defines. A
/// file with integers can be read over any ring, and d d need be 0 only there.
///
/// Throws InputError, with the line and the cell, for bad syntax, another version or ring, a name
/// used twice, a face that is unknown or of the wrong degree, or d d ≠ 0; and LimitError past the
/// limits.
template <CoefficientRing Ring>
ChainComplex<Ring> read_chain_json_over(Input input, const Ring& ring,
                                        const ReadLimits& limits = {}) {
  detail::ListedComplex listed = detail::list_chain_json(std::move(input), limits);
  return detail::complex_of(listed, ring);
}

/// The same over Z.
inline ChainComplex<> read_chain_json(Input input, const ReadLimits& limits = {}) {
  return read_chain_json_over(std::move(input), Integers(), limits);
}

/// Writes a chain complex so that it is read back with the same matrices and names. Over Z the file
/// has version 1; over another ring it has version 2, and names the ring. If two cells have one
/// name, that which `find` does not give gets the further labels "@", its degree and its number.
///
/// Throws InputError for a name that is not UTF-8, or a coefficient that its ring does not spell as
/// an integer or a fraction; and LimitError past degree 1000. The caller checks the stream, as
/// `OutputFile::commit` does.
template <CoefficientRing Ring = Integers>
void write_chain_json(std::ostream& out, const ChainComplex<Ring>& complex) {
  if (complex.dimension() > detail::max_listed_degree)
    throw LimitError("JSON holds no degree past " + std::to_string(detail::max_listed_degree));
  const auto name = [&](int q, Cell cell) {
    return detail::json_name(detail::unique_name(complex, q, cell));
  };
  const auto spelled = [&](const ElementOf<Ring>& value) {
    std::string text = complex.ring().to_string(value);
    if (text.find_first_not_of("-/0123456789") == std::string::npos) return text;
    throw InputError("JSON holds integers and fractions, and not the coefficient " + text);
  };
  out << R"({"format": ")" << detail::chain_json_format << R"(", "version": )"
      << (IntegerRing<Ring>
              ? "1"
              : R"(2, "ring": )" + detail::label_literal(detail::ring_label(complex.ring())))
      << R"(, "dimension": )" << std::to_string(complex.dimension()) << R"(, "cells": [)";
  const char* cell_separator = "\n";
  for (int q = 0; q <= complex.dimension(); ++q) {
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      out << std::exchange(cell_separator, ",\n") << R"(  {"name": )" << name(q, cell)
          << R"(, "degree": )" << std::to_string(q) << R"(, "boundary": [)";
      const char* separator = "";
      complex.boundary_matrix(q).column(cell).for_each([&](Index face, const auto& value) {
        out << std::exchange(separator, ", ") << '[' << name(q - 1, face) << ", \""
            << spelled(value) << "\"]";
      });
      out << "]}";
    }
  }
  out << "\n]}\n";
}

}  // namespace lambda_at
