#pragma once

// Opt-in: needs nlohmann-json, through the CMake target LambdaAT::json.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/chain_json_signature.hpp>
#include <lambda_at/io/detail/text/json_stream.hpp>
#include <lambda_at/io/detail/text/listed_cells.hpp>
#include <lambda_at/io/detail/text/matrix_entries.hpp>
#include <lambda_at/io/detail/text/string_literal.hpp>

namespace lambda_at {

namespace detail {

class ChainJsonReader {
 public:
  explicit ChainJsonReader(std::string file) : file_(std::move(file)) {}

  /// Each cell is converted as it arrives, so the document is never held whole.
  bool visit(const JsonValue& value, const std::vector<JsonValue>& around) {
    if (around.empty()) {
      require_keys(value, {"format", "version", "cells"}, {"dimension", "comment"});
    } else if (around.size() == 1) {
      read_field(value);
    } else if (around.size() == 2 && around[1].key == "cells") {
      cells_.push_back(cell(value));
      return false;
    }
    // Nothing lies deeper than a label in the name of a face.
    return around.size() <= 6;
  }

  ChainComplex<> take() { return complex_of(std::move(cells_), dimension_, file_); }

 private:
  using Kind = JsonValue::Kind;
  using Keys = std::initializer_list<std::string_view>;

  void read_field(const JsonValue& field) {
    if (field.key == "format" && field.text != chain_json_format)
      unexpected(field, "the format " + detail::quoted(chain_json_format));
    if (field.key == "version" && parse_whole(field.text) != 1) unexpected(field, "version 1");
    if (field.key == "cells" && field.kind != Kind::array) unexpected(field, "an array of cells");
    if (field.key == "dimension") dimension_ = degree(field, -1);
  }

  ListedCell cell(const JsonValue& object) const {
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
        const auto coefficient = parse_integer(term.items[1].text);
        if (!coefficient) unexpected(term.items[1], "an integer coefficient");
        result.boundary.emplace_back(name(term.items[0]), *coefficient);
      }
    }
    return result;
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
    throw InputError(line_place(file_, value.line) + ": " + cause);
  }

  std::string file_;
  std::vector<ListedCell> cells_;
  int dimension_ = -1;
};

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

/// Reads a chain complex with named cells from LambdaAT's JSON, which docs/formats.md defines.
/// Throws InputError, with the line and the cell, for bad syntax, another version, a name used
/// twice, a face that is unknown or of the wrong degree, or d d ≠ 0; and LimitError past the
/// limits.
inline ChainComplex<> read_chain_json(Input input, const ReadLimits& limits = {}) {
  detail::ChainJsonReader reader(input.name());
  detail::JsonStream(input, limits, [&](const auto& value, const auto& around) {
    return reader.visit(value, around);
  }).read();
  return reader.take();
}

/// Writes a chain complex so that `read_chain_json` gives the same matrices and names. Throws
/// InputError for a name that is not UTF-8. The caller checks the stream, as `OutputFile::commit`
/// does.
inline void write_chain_json(std::ostream& out, const ChainComplex<>& complex) {
  out << R"({"format": ")" << detail::chain_json_format << R"(", "version": 1, "dimension": )"
      << std::to_string(complex.dimension()) << R"(, "cells": [)";
  const char* cell_separator = "\n";
  for (int q = 0; q <= complex.dimension(); ++q) {
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      out << std::exchange(cell_separator, ",\n") << R"(  {"name": )"
          << detail::json_name(complex.name(q, cell)) << R"(, "degree": )" << std::to_string(q)
          << R"(, "boundary": [)";
      const char* separator = "";
      complex.boundary_matrix(q).column(cell).for_each([&](Index face, const Integer& value) {
        out << std::exchange(separator, ", ") << '[' << detail::json_name(complex.name(q - 1, face))
            << ", \"" << value.to_string() << "\"]";
      });
      out << "]}";
    }
  }
  out << "\n]}\n";
}

}  // namespace lambda_at
