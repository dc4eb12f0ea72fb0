#include "support/planted.hpp"

using namespace lambda_at;

namespace {

using Columns = std::vector<std::vector<Integer>>;

/// Replaces cell i by cell i + factor × cell j, in the columns of d and in the rows of the next d.
void change_basis(Columns& d, Columns& next, std::size_t i, std::size_t j, int factor) {
  for (std::size_t row = 0; row < d[i].size(); ++row) d[i][row] += factor * d[j][row];
  for (auto& column : next) column[j] -= factor * column[i];
}

}  // namespace

Planted plant(Random& random, const PlantingRecipe& recipe) {
  const auto degrees = static_cast<std::size_t>(recipe.dimension) + 1;
  Planted planted;
  // The cells of a degree are: those that are bounded, the free ones, and those that bound.
  std::vector<Columns> d(degrees + 1);
  std::vector<Integer> below;
  for (std::size_t q = 0; q < degrees; ++q) {
    std::vector<Integer> orders;
    for (int n = q + 1 < degrees ? random.between(recipe.least_pairs, recipe.most_pairs) : 0; n > 0;
         --n) {
      orders.push_back(random.pick(recipe.orders));
    }
    planted.groups.emplace_back(random.below(3), orders);
    const std::vector<Integer> zero(q == 0 ? 0 : d[q - 1].size());
    d[q].assign(orders.size() + planted.groups[q].rank(), zero);
    for (std::size_t i = 0; i < below.size(); ++i) d[q].emplace_back(zero)[i] = below[i];
    below = orders;
  }
  for (std::size_t q = 0; q < degrees; ++q) {
    for (int move = 0; move < recipe.moves_per_cell * static_cast<int>(d[q].size()); ++move) {
      const std::size_t i = random.below(d[q].size());
      const std::size_t j = random.below(d[q].size());
      if (i != j) change_basis(d[q], d[q + 1], i, j, random.between(-2, 2));
    }
  }
  std::vector<SparseMatrix<>> boundaries;
  for (std::size_t q = 1; q < degrees; ++q) {
    boundaries.push_back(d[q].empty() ? SparseMatrix<>(d[q - 1].size(), 0)
                                      : SparseMatrix<>::from_rows(d[q]).transposed());
  }
  planted.complex = ChainComplex<>::from_boundaries(boundaries);
  return planted;
}
