#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>

#include <lambda_at/complex/facet_list.hpp>
#include <lambda_at/io/detail/facets/row_sample.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

/// In a table "3" is the number, and in Python it is a word.
enum class Quotes { mean_nothing, make_words };

/// Collects facets within the limits, and gives every error its line.
class FacetSink {
 public:
  /// Of a row that is far too long, only so much is read.
  static constexpr std::size_t max_fields = 256;

  RowSample sample;
  bool converts_to_utf8 = false;

  FacetSink(const Tokenizer& tokens, const ReadLimits& limits, const RemarkHandler& on_remark)
      : tokens_(tokens), limits_(limits), on_remark_(on_remark) {}

  void add(const TextRow& row, Quotes quotes) {
    sample.add(row);
    require_size(row.count(), row.line);
    CellName vertices;
    for (const TextField& field : row.fields) {
      const bool is_word = field.quoted && quotes == Quotes::make_words;
      vertices.push_back(is_word ? word(field.text, row.line) : label_of(field, row.line));
    }
    store(vertices, row.line);
  }

  void add_numbers(std::span<const std::uint64_t> vertices, std::uint64_t line) {
    sample.add(vertices, line);
    require_size(vertices.size(), line);
    store(vertices, line);
  }

  bool has_refused_a_row() const { return stored_ < sample.rows_in_file(); }

  /// Throws LimitError unless a facet can have that many vertices.
  void require_size(std::uint64_t count, std::uint64_t line) const {
    if (count > limit()) refuse_size(count, line);
  }

  void remark(std::uint64_t line, const std::string& text) const {
    if (on_remark_) on_remark_(tokens_.place(line) + ": " + text);
  }

  void remark_once(std::uint64_t line, const std::string& text) {
    if (remarks_.insert(text).second) remark(line, text);
  }

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw InputError(tokens_.place(line) + ": " + cause);
  }

  FacetList take() {
    if (minus_one_line_ != 0 && !has_lower_label_)
      remark(minus_one_line_, "read -1 as a vertex; remove it if it only pads short rows");
    return std::move(facets_);
  }

 private:
  template <class Vertices>
  void store(const Vertices& vertices, std::uint64_t line) {
    at_place([&] { return tokens_.place(line); }, [&] { facets_.add(vertices); });
    stored_ += vertices.empty() ? 0U : 1U;
  }

  /// A number that is not an integer is more likely a coordinate than a label, unless quoted.
  Label label_of(const TextField& field, std::uint64_t line) {
    const auto number = label_number(field.text);
    if (auto digits = number ? number->integer() : std::nullopt) {
      if (*digits == "-1" && minus_one_line_ == 0) minus_one_line_ = line;
      has_lower_label_ |= digits->starts_with('-') && *digits != "-1";
      return label_of_digits(std::move(*digits));
    }
    if (number && !field.quoted) {
      fail(line, "the vertex " + detail::quoted(field.text) +
                     " is not an integer; put it in quotes if it is a label");
    }
    return word(field.text, line);
  }

  Label word(const std::string& text, std::uint64_t line) {
    if (!converts_to_utf8 || valid_utf8_length(text) == text.size()) return text;
    remark_once(line, "read the labels that are not UTF-8 as Latin-1");
    return as_utf8(text);
  }

  std::uint64_t limit() const {
    return std::min<std::uint64_t>(limits_.max_facet_vertices, FacetList::max_vertices);
  }

  [[noreturn]] void refuse_size(std::uint64_t count, std::uint64_t line) const {
    const std::string size =
        count > max_fields ? "over " + std::to_string(max_fields) : std::to_string(count);
    throw LimitError(tokens_.place(line) + ": a facet has " + size +
                     " vertices, and the limit is " + std::to_string(limit()) +
                     "; `max_facet_vertices` raises it, up to " +
                     std::to_string(FacetList::max_vertices));
  }

  const Tokenizer& tokens_;
  const ReadLimits& limits_;
  const RemarkHandler& on_remark_;
  FacetList facets_;
  std::set<std::string> remarks_;
  std::uint64_t stored_ = 0;
  std::uint64_t minus_one_line_ = 0;
  bool has_lower_label_ = false;
};

}  // namespace lambda_at::detail
