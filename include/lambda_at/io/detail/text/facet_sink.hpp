#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/complex/facet_list.hpp>
#include <lambda_at/io/detail/text/number_text.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

/// The number that a label spells, if it is one. Labels such as 01 and 3e5 are words, so that they
/// stay apart from 1 and 300000.
inline std::optional<Decimal> label_number(std::string_view text) {
  const bool is_plain = is_digits(text.substr(text.starts_with('-') ? 1 : 0));
  if (is_plain ? text.size() > 1 && text[0] == '0' : text.find_first_of(".+") == text.npos)
    return std::nullopt;
  return Decimal::parse(text);
}

/// A vertex as a file spells it.
struct LabelText {
  std::string text;
  bool quoted = false;
};

/// The fields of one facet. Of a row that is far too long, only the start is read.
struct FacetRow {
  static constexpr std::size_t max_fields = 256;

  std::uint64_t line = 0;
  std::vector<LabelText> fields{};

  std::size_t count() const { return fields.size(); }
  bool is_overlong() const { return count() > max_fields; }

  void add(LabelText field) {
    if (!is_overlong()) fields.push_back(std::move(field));
  }
};

/// Collects facets within the limits, and gives every error its line.
class FacetSink {
 public:
  FacetSink(const Tokenizer& tokens, const ReadLimits& limits, const RemarkHandler& on_remark)
      : tokens_(tokens), limits_(limits), on_remark_(on_remark) {}

  template <class Vertices>
  void add(const Vertices& vertices, std::uint64_t line) {
    if (vertices.size() > limits_.max_facet_vertices) refuse_size(vertices.size(), line);
    at_place([&] { return tokens_.place(line); }, [&] { facets_.add(vertices); });
  }

  /// Throws LimitError unless a facet can have that many vertices.
  void require_size(std::uint64_t count, std::uint64_t line) const {
    if (count > limit()) refuse_size(count, line);
  }

  /// A number that is not an integer is more likely a coordinate than a label, unless quoted.
  Label label_of(const LabelText& field, std::uint64_t line) {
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
    return field.text;
  }

  void remark(std::uint64_t line, const std::string& text) const {
    if (on_remark_) on_remark_(tokens_.place(line) + ": " + text);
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
  std::uint64_t limit() const {
    return std::min<std::uint64_t>(limits_.max_facet_vertices, FacetList::max_vertices);
  }

  [[noreturn]] void refuse_size(std::uint64_t count, std::uint64_t line) const {
    const std::string size = count > FacetRow::max_fields
                                 ? "over " + std::to_string(FacetRow::max_fields)
                                 : std::to_string(count);
    throw LimitError(tokens_.place(line) + ": a facet has " + size +
                     " vertices, and the limit is " + std::to_string(limit()) +
                     "; `max_facet_vertices` raises it, up to " +
                     std::to_string(FacetList::max_vertices));
  }

  const Tokenizer& tokens_;
  const ReadLimits& limits_;
  const RemarkHandler& on_remark_;
  FacetList facets_;
  std::uint64_t minus_one_line_ = 0;
  bool has_lower_label_ = false;
};

}  // namespace lambda_at::detail
