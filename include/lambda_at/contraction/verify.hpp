#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/dice.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/contraction/contraction.hpp>

namespace lambda_at {

/// How much `verify` checks.
struct VerifyOptions {
  /// A source with more cells is checked on random chains, since φ on every cell is quadratic.
  std::uint64_t exhaustive_limit = 10'000;
  /// The random chains of each degree.
  int chain_count = 3;
  /// About how many cells each has, if the degree has more.
  std::uint64_t chain_size = 20'000;
  /// For progress and cancelling.
  Execution execution{};
};

/// What `verify` found. It converts to true if the identities hold.
struct Verification {
  std::string failed_identity;  ///< Such as "f g = λ". Empty if all hold.
  int degree = 0;               ///< The degree of the cell on which it fails.
  CellName cell;                ///< That cell, of the source or the target.
  bool exhaustive = true;       ///< False if random chains stood in for the cells.

  /// Whether all identities held.
  explicit operator bool() const { return failed_identity.empty(); }

  /// One sentence with all of the above.
  std::string to_string() const {
    if (!*this) {
      return failed_identity + " fails on cell " + lambda_at::to_string(cell) + " of degree " +
             std::to_string(degree);
    }
    return exhaustive ? "the identities hold on every cell"
                      : "the identities hold on random chains (not every cell was checked)";
  }
};

/// Prints that sentence.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             const Verification& verification) {
  return out << verification.to_string();
}

namespace detail {

/// Checks linear identities through the public maps alone.
template <class Ring>
class Verifier {
 public:
  using Identity = std::function<bool(const Chain<Ring>&)>;

  Verifier(const VerifyOptions& options, bool exhaustive) : options_(options) {
    result.exhaustive = exhaustive;
  }

  void check(const char* title, const AnyComplex<Ring>& domain, const Identity& holds) {
    for (int q = 0; q <= domain.dimension() && result; ++q) {
      const auto cell =
          result.exhaustive ? try_cells(domain, q, holds) : try_chains(domain, q, holds);
      if (cell) result = {title, q, domain.name(q, *cell), result.exhaustive};
    }
  }

  Verification result;

 private:
  std::optional<Cell> try_cells(const AnyComplex<Ring>& domain, int q,
                                const Identity& holds) const {
    Ticker ticker(options_.execution, "verifying", domain.size(q));
    std::optional<Cell> failed;
    domain.for_each_cell(q, [&](Cell cell) {
      if (!failed && !holds(Chain<Ring>::of(q, cell, domain.ring()))) failed = cell;
      ticker.step(domain.size(q));
    });
    return failed;
  }

  std::optional<Cell> try_chains(const AnyComplex<Ring>& domain, int q, const Identity& holds) {
    const Ring& ring = domain.ring();
    const std::uint64_t one_in =
        domain.size(q) / std::max<std::uint64_t>(options_.chain_size, 1) + 1;
    for (int i = 0; i < options_.chain_count; ++i) {
      options_.execution.report("verifying", static_cast<std::uint64_t>(i),
                                static_cast<std::uint64_t>(options_.chain_count));
      Terms<Ring> terms;
      domain.for_each_cell(q, [&](Cell cell) {
        if (dice_.below(one_in) != 0) return;
        terms.push_back(
            {cell, ring.from_integer(static_cast<std::int64_t>(dice_.below(199)) - 99)});
      });
      if (holds(Chain<Ring>(q, terms, ring))) continue;
      // The identity is linear, so it fails on one half or the other.
      while (terms.size() > 1) {
        const auto middle = terms.begin() + static_cast<std::ptrdiff_t>(terms.size() / 2);
        Terms<Ring> half(terms.begin(), middle);
        terms = holds(Chain<Ring>(q, half, ring)) ? Terms<Ring>(middle, terms.end()) : half;
      }
      return terms.at(0).cell;
    }
    return std::nullopt;
  }

  const VerifyOptions& options_;
  Dice dice_;
};

/// The identities of a contraction, on the image of `project`: a linear map onto the subcomplex of
/// the source where the maps are defined.
template <class Ring, class Project>
Verification verify_on(const LambdaChainContraction<Ring>& maps, const VerifyOptions& options,
                       Project project) {
  const AnyComplex<Ring>& source = maps.source();
  const AnyComplex<Ring> target = maps.target();
  std::uint64_t cells = 0;
  for (int q = 0; q <= source.dimension(); ++q) cells += source.size(q);

  Verifier<Ring> verifier(options, cells <= options.exhaustive_limit);
  verifier.check("f d = d f", source, [&](const Chain<Ring>& c) {
    return maps.f(source.boundary(c)) == target.boundary(maps.f(project(c)));
  });
  verifier.check("d g = g d", target, [&](const Chain<Ring>& c) {
    return source.boundary(maps.g(c)) == maps.g(target.boundary(c));
  });
  verifier.check("f g = λ", target,
                 [&](const Chain<Ring>& c) { return maps.f(maps.g(c)) == maps.lambda() * c; });
  verifier.check("λ - g f = φ d + d φ", source, [&](const Chain<Ring>& chain) {
    const Chain<Ring> c = project(chain);
    return maps.lambda() * c - maps.g(maps.f(c)) ==
           maps.phi(source.boundary(c)) + source.boundary(maps.phi(c));
  });
  return verifier.result;
}

}  // namespace detail

/// Checks that f and g are chain maps, f g = λ, and λ - g f = φ d + d φ. It uses only the public
/// maps, and names the first identity that fails and a cell on which it does.
template <CoefficientRing Ring>
Verification verify(const LambdaChainContraction<Ring>& maps, const VerifyOptions& options = {}) {
  return detail::verify_on(maps, options, [](const Chain<Ring>& chain) { return chain; });
}

}  // namespace lambda_at
