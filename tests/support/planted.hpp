#pragma once

#include <cstddef>
#include <vector>

#include <lambda_at/algebra/chain_complex.hpp>
#include <lambda_at/homology/group.hpp>

#include "random.hpp"

/// A complex whose homology is known, since it is a diagonal one in disguise.
struct Planted {
  lambda_at::ChainComplex<> complex;
  std::vector<lambda_at::Group<>> groups;
};

struct PlantingRecipe {
  std::vector<lambda_at::Integer> orders;  // The diagonal entries are drawn from these.
  int most_pairs = 4;
  int least_pairs = 0;
  int dimension = 3;
  int moves_per_cell = 3;
};

Planted plant(Random& random, const PlantingRecipe& recipe);
