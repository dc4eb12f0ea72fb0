#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain.hpp>
#include <lambda_at/base/execution.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at {

/// A generator, as the writers take it. Residues modulo p are the integers nearest to 0.
struct Generator {
  std::uint64_t index = 0;           ///< Among those of its degree, from 0.
  Integer order{};                   ///< 0 if it is free.
  Chain<> cycle{0};                  ///< It has the generator's degree.
  std::optional<Chain<>> cocycle{};  ///< If it was asked for.
  CellName sample_cell{};            ///< The name of one cell of the cycle.
  /// In degree 0, as in `ShortCycles::component_sizes`, if it is known.
  std::optional<std::uint64_t> component_size{};

  /// The degree of its cells.
  int degree() const { return cycle.degree(); }
  /// What the files call it: `H1_3` is the third generator of degree 1.
  std::string name() const {
    return "H" + std::to_string(degree()) + "_" + std::to_string(index + 1);
  }
};

/// Which generators `generator_list` takes.
struct GeneratorListOptions {
  std::optional<int> degree{};           ///< Only those of this degree.
  std::optional<std::uint64_t> limit{};  ///< Only the first so many of each degree.
  bool cocycles = false;                 ///< Add the dual cocycles.
  bool torsion = true;                   ///< False leaves out those of finite order.
  Execution execution{};                 ///< Progress and cancelling.
};

namespace detail {

template <class Ring>
Integer lifted(const Ring& ring, const ElementOf<Ring>& value) {
  if constexpr (std::same_as<Ring, Zp>) {
    return value > ring.modulus() / 2 ? value - ring.modulus() : value;
  } else {
    return ring.to_integer(value);
  }
}

template <class Ring>
Chain<> lifted(const Chain<Ring>& chain) {
  Terms<Integers> terms;
  for (const auto& [cell, value] : chain) terms.push_back({cell, lifted(chain.ring(), value)});
  return {chain.degree(), std::move(terms)};
}

}  // namespace detail

/// The generators of a Homology or of ShortCycles, over Z or Z/p, by degree and then by index.
template <class Basis>
std::vector<Generator> generator_list(const Basis& basis,
                                      const GeneratorListOptions& options = {}) {
  std::vector<Generator> list;
  for (int q = 0; q <= basis.dimension(); ++q) {
    if (options.degree.value_or(q) != q) continue;
    const std::uint64_t count = options.torsion ? basis.generator_count(q) : basis.betti(q);
    for (std::uint64_t i = 0; i < std::min(count, options.limit.value_or(count)); ++i) {
      options.execution.report("finding generators", i, count);
      Generator generator{i, detail::lifted(basis.ring(), basis.order(q, i)),
                          detail::lifted(basis.cycle(q, i))};
      // In reduced homology, the vertex with -1 is the base point.
      const auto named = std::max_element(
          generator.cycle.begin(), generator.cycle.end(),
          [](auto& a, auto& b) { return a.coefficient.sign() < b.coefficient.sign(); });
      generator.sample_cell = basis.complex().name(q, named->cell);
      if (options.cocycles) generator.cocycle = detail::lifted(basis.cocycle(q, i));
      if constexpr (requires { basis.component_sizes(); }) {
        if (q == 0 && i < basis.component_sizes().size())
          generator.component_size = basis.component_sizes()[i];
      }
      list.push_back(std::move(generator));
    }
  }
  return list;
}

}  // namespace lambda_at
