#pragma once

// Homology as text, compiled once, so that tests of readers and complexes build quickly.

#include <string>

#include <lambda_at/complex/image_complex.hpp>

/// The groups from degree 0 to the last that is not 0, such as "Z, Z + Z/2"; "0" if all are.
std::string groups_of(const lambda_at::ChainComplex<>& complex);
std::string groups_of(const lambda_at::ImageComplex& image);

template <lambda_at::CellComplex Complex>
std::string groups_of(const Complex& complex) {
  return groups_of(lambda_at::chain_complex(complex));
}

/// The same text for any list of groups.
template <class Groups>
std::string spelled(Groups groups) {
  while (!groups.empty() && groups.back().is_trivial()) groups.pop_back();
  std::string text;
  for (const auto& group : groups) text += (text.empty() ? "" : ", ") + group.to_string();
  return text.empty() ? "0" : text;
}
