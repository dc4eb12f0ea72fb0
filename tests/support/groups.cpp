#include "support/groups.hpp"

#include <lambda_at/homology/homology.hpp>

std::string groups_of(const lambda_at::ChainComplex<>& complex) {
  return spelled(homology(complex).groups());
}

std::string groups_of(const lambda_at::ImageComplex& image) {
  return spelled(homology(image).groups());
}
