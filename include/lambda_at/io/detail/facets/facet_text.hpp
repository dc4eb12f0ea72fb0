#pragma once

// From text to facets: the choice of the dialect, and what becomes of a doubt.

#include <cstdint>
#include <string>
#include <utility>

#include <lambda_at/io/detail/facets/edge_list.hpp>
#include <lambda_at/io/detail/facets/look_alikes.hpp>
#include <lambda_at/io/detail/facets/printed_complexes.hpp>
#include <lambda_at/io/detail/facets/tetgen_elements.hpp>

namespace lambda_at::detail {

enum class FacetDialect { plain, edges, monomials, tetgen };

struct FacetChoices {
  FacetDialect dialect = FacetDialect::plain;
  TablePart part{};
  bool is_guess = false;  // Nobody has said that these are facets, so a doubt is a refusal.
  bool converts_to_utf8 = false;
};

inline void read_plain_facets(Tokenizer& tokens, FacetSink& sink, const ReadLimits& limits,
                              const TablePart& part) {
  Input& input = tokens.input();
  // Comments can be longer than the sample that tells the kinds of list apart.
  while (at_plain_comment(input)) sink.sample.comment = tokens.rest_of_line();
  const auto skipped = [&](std::uint64_t line, const std::string& title) {
    sink.remark(line, "skipped the header " + title);
  };
  if (is_sage_print(input)) return read_sage_print(tokens, sink, limits);
  if (is_polymake_text(input)) return read_polymake_text(tokens, sink);
  if (!skip_to_brackets(tokens, skipped)) return FacetTable(tokens, sink, part).read();
  FacetBrackets(tokens, sink, limits, part.columns).read();
}

inline FacetList read_facet_text(Input input, const ReadLimits& limits,
                                 const RemarkHandler& on_remark, const FacetChoices& choices) {
  Tokenizer tokens(input, {.comments = "#"});
  if (!is_text(input)) tokens.fail("expected a facet list, found binary data");
  skip_lines(tokens, choices.part);
  FacetSink sink(tokens, limits, on_remark);
  sink.converts_to_utf8 = choices.converts_to_utf8;
  const bool is_plain = choices.dialect == FacetDialect::plain;
  const auto hint = [&] { return is_plain && choices.is_guess ? other_readings(sink.sample) : ""; };
  try {
    if (is_plain) read_plain_facets(tokens, sink, limits, choices.part);
    if (choices.dialect == FacetDialect::edges) read_edges(tokens, sink, choices.part);
    if (choices.dialect == FacetDialect::monomials) read_monomials(tokens, sink);
    if (choices.dialect == FacetDialect::tetgen) read_tetgen_elements(tokens, sink);
  } catch (const InputError& error) {
    throw InputError(error.what() + (sink.has_refused_a_row() ? hint() : ""));
  } catch (const LimitError& error) {
    throw LimitError(error.what() + (sink.has_refused_a_row() ? hint() : ""));
  }
  if (!choices.is_guess || choices.dialect > FacetDialect::edges) return sink.take();
  const bool has_columns = !choices.part.columns.empty() || !is_plain;
  if (const MaybeDoubt doubt = first_doubt(sink.sample, has_columns))
    sink.fail(doubt->line, doubt->looks_like + ". If all rows are facets, give `format=" +
                               (is_plain ? "facets`" : "edges`"));
  return sink.take();
}

}  // namespace lambda_at::detail
