#pragma once

// The tests and readers of the rows of the table that are about lists of cells, and matrices.

#include <cmath>
#include <utility>
#include <vector>

#include <lambda_at/io/chomp_chains.hpp>
#include <lambda_at/io/chomp_cubes.hpp>
#include <lambda_at/io/dense_matrix.hpp>
#include <lambda_at/io/detail/chains/chain_json_signature.hpp>
#include <lambda_at/io/detail/facets/simpcomp.hpp>
#include <lambda_at/io/detail/matrix/pixel_table.hpp>
#include <lambda_at/io/detail/open/format.hpp>
#include <lambda_at/io/facets.hpp>
#include <lambda_at/io/matrix_market.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/perseus_sparse.hpp>
#include <lambda_at/io/sms.hpp>

namespace lambda_at::detail {

inline Fit facets_fit(Input& input) {
  if (is_ambiguous_facet_list(input)) return Fit::plausible;
  return is_text(input) ? Fit::fallback : Fit::no;
}

/// Any other text falls back to cubes if its extension says so, however much it looks like facets.
inline Fit cubes_fit(Input& input) {
  if (is_chomp_cubes(input)) return Fit::plausible;
  return is_text(input) && !is_chomp_cells(input) ? Fit::fallback : Fit::no;
}

inline Fit cells_fit(Input& input) {
  if (is_chomp_cells(input)) return Fit::plausible;
  return is_text(input) ? Fit::fallback : Fit::no;
}

inline auto facets_in(FacetDialect dialect) {
  return [dialect](Input input, const OpenOptions& options) {
    const bool is_guess = options.format.empty() && options.strict;
    return read_facet_text(std::move(input), options.limits, options.on_remark,
                           {dialect, options.table, is_guess, true});
  };
}

inline std::vector<Cube> open_sparse_cubes(Input input, const OpenOptions& options) {
  return read_perseus_sparse(std::move(input), options.limits,
                             static_cast<double>(options.below.value_or(HUGE_VALL)));
}

inline SparseMatrix<> open_dense_matrix(Input input, const OpenOptions& options) {
  if (is_npy(input)) return matrix_of_samples(read_npy(std::move(input)), options.limits);
  return read_dense_matrix(std::move(input), options.limits, options.on_remark, options.table);
}

inline ImageFile open_pixel_table(Input input, const OpenOptions& options) {
  return read_pixel_table(std::move(input), options.table, options.on_remark);
}

}  // namespace lambda_at::detail
