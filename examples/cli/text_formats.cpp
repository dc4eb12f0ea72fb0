#include <lambda_at/io/chain_json.hpp>
#include <lambda_at/io/chomp_chains.hpp>
#include <lambda_at/io/chomp_cubes.hpp>
#include <lambda_at/io/facets.hpp>
#include <lambda_at/io/matrix_market.hpp>
#include <lambda_at/io/perseus_sparse.hpp>
#include <lambda_at/io/sms.hpp>

#include "format.hpp"
#include "progress_bar.hpp"

namespace cli {

using namespace lambda_at;

namespace {

Fit facets_fit(Input& input) {
  if (is_ambiguous_facet_list(input)) return Fit::plausible;
  return is_text(input) ? Fit::fallback : Fit::no;
}

/// Any other text falls back to cubes if its extension says so, however much it looks like facets.
Fit cubes_fit(Input& input) {
  if (is_chomp_cubes(input)) return Fit::plausible;
  return is_text(input) && !is_chomp_cells(input) ? Fit::fallback : Fit::no;
}

Fit cells_fit(Input& input) {
  if (is_chomp_cells(input)) return Fit::plausible;
  return is_text(input) ? Fit::fallback : Fit::no;
}

Document facets(Input input, const InputOptions& options, const Execution& execution) {
  return SimplicialComplex(read_facets(std::move(input), options.limits, note), execution);
}

template <auto Read>
Document cubes(Input input, const InputOptions& options, const Execution& execution) {
  return CubicalComplex(Read(std::move(input), options.limits), execution);
}

template <auto Read>
Document matrix(Input input, const InputOptions& options, const Execution&) {
  std::vector<SparseMatrix<>> boundaries;
  boundaries.push_back(Read(std::move(input), options.limits));
  return ChainComplex<>::from_boundaries(std::move(boundaries));
}

template <auto Read>
Document chain_complex_from(Input input, const InputOptions& options, const Execution&) {
  return Read(std::move(input), options.limits);
}

Document sparse_cubes(Input input, const InputOptions& options, const Execution& execution) {
  const auto latest = static_cast<double>(options.image.below.value_or(HUGE_VALL));
  return CubicalComplex(read_perseus_sparse(std::move(input), options.limits, latest), execution);
}

}  // namespace

std::vector<Format> text_formats() {
  return {
      {"facets", "a facet list", {".sim", ".simp", ".csv", ".tsv", ".json"}, facets_fit, facets},
      {"cub", "CHomP cubes", {".cub"}, cubes_fit, cubes<read_chomp_cubes>},
      {"cel", "CHomP cells", {".cel"}, cells_fit, cubes<read_chomp_cells>},
      {"perseus-sparse",
       "Perseus sparse cubes",
       {".pers"},
       fit_if(is_perseus_sparse, Fit::plausible),
       sparse_cubes},
      {"sms", "an SMS matrix", {".sms"}, fit_if(is_sms, Fit::certain), matrix<read_sms>},
      {"mtx",
       "a MatrixMarket matrix",
       {".mtx", ".mm", ".matrix"},
       fit_if(is_matrix_market, Fit::certain),
       matrix<read_matrix_market>},
      {"chn",
       "a CHomP chain complex",
       {".chn"},
       fit_if(is_chomp_chains, Fit::certain),
       chain_complex_from<read_chomp_chains>},
      {"json",
       "a chain complex in JSON",
       {".json"},
       fit_if(is_chain_json, Fit::certain),
       chain_complex_from<read_chain_json>},
  };
}

}  // namespace cli
