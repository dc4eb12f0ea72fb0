#pragma once

#include <algorithm>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/ring/detail/arithmetic.hpp>
#include <lambda_at/ring/factor.hpp>
#include <lambda_at/ring/integers.hpp>

namespace lambda_at {

namespace detail {

/// Each value of a sorted list with how often it stands there.
template <class Value>
std::vector<std::pair<Value, std::uint64_t>> runs_of(const std::vector<Value>& values) {
  std::vector<std::pair<Value, std::uint64_t>> runs;
  for (const Value& value : values) {
    if (runs.empty() || runs.back().first != value) runs.push_back({value, 0});
    ++runs.back().second;
  }
  return runs;
}

/// Each number split into powers of the given bases, in order of base and then of exponent.
inline std::vector<PrimePower> split_over(const std::vector<Integer>& numbers,
                                          const std::vector<PrimePower>& bases) {
  std::vector<PrimePower> powers;
  const auto runs = runs_of(numbers);
  for (PrimePower power : bases) {
    for (auto [number, count] : runs) {
      power.exponent = remove_factor(number, power.base);
      for (; power.exponent > 0 && count > 0; --count) powers.push_back(power);
    }
  }
  return powers;
}

inline std::vector<Integer> coprime_base_of_distinct(std::vector<Integer> sorted) {
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return coprime_base(std::move(sorted));
}

}  // namespace detail

/// A finitely generated abelian group, or module over another ring, up to isomorphism.
template <EuclideanRing Ring = Integers>
class Group {
 public:
  /// The type of the invariant factors.
  using Element = ElementOf<Ring>;

  /// The sum of `rank` copies of the ring and a cyclic group for each order. Any orders will do:
  /// `Group(0, {2, 3})` is Z/6, and an order of 0 is one more copy of the ring.
  explicit Group(std::uint64_t rank = 0, const std::vector<Element>& orders = {},
                 Ring ring = Ring())
      : rank_(rank), ring_(std::move(ring)) {
    for (const Element& order : orders) add_cyclic(order);
  }

  /// The Betti number.
  std::uint64_t rank() const { return rank_; }

  /// The invariant factors that are no units, each dividing the next.
  const std::vector<Element>& torsion() const& { return torsion_; }
  /// Of a temporary, a copy.
  std::vector<Element> torsion() const&& { return torsion(); }

  /// Whether it is the group 0.
  bool is_trivial() const { return rank_ == 0 && torsion_.empty(); }

  /// The prime powers whose cyclic groups add up to the torsion, by prime and then exponent. This
  /// needs factoring: what `effort` cannot split stays a power of a base not marked prime.
  std::vector<PrimePower> elementary_divisors(std::uint64_t effort = default_factoring_effort) const
    requires IntegerRing<Ring>
  {
    const std::vector<Integer> factors = integer_torsion();
    std::vector<PrimePower> primes;
    for (const Integer& part : detail::coprime_base_of_distinct(factors)) {
      for (PrimePower& prime : factor(part, effort)) primes.push_back(std::move(prime));
    }
    std::stable_sort(primes.begin(), primes.end(),
                     [](auto& a, auto& b) { return a.base < b.base; });
    return detail::split_over(factors, primes);
  }

  /// As people write it: `Z^2 + Z/2 + (Z/3)^10`, `(Z/30)^2` or `0`. The torsion is split into
  /// coprime parts unless the invariant factors take fewer terms.
  std::string to_string() const {
    std::string symbol = "R";
    if constexpr (requires { ring_.name(); }) symbol = ring_.name();
    std::string text;
    const auto add = [&](const std::string& part, std::uint64_t count) {
      const bool bracket = count > 1 && part.find('/') != std::string::npos;
      text.append(text.empty() ? "" : " + ").append(bracket ? "(" + part + ")" : part);
      if (count > 1) text += "^" + std::to_string(count);
    };
    if (rank_ > 0) add(symbol, rank_);
    for (const auto& [order, count] : detail::runs_of(printed_orders())) {
      const bool is_sum = order.find_first_of("+-") != std::string::npos;
      add(symbol + "/" + (is_sum ? "(" + order + ")" : order), count);
    }
    return text.empty() ? "0" : text;
  }

  /// @name Comparing and printing
  /// @{

  /// Groups are equal if they are isomorphic.
  friend bool operator==(const Group& a, const Group& b) {
    return a.rank_ == b.rank_ && a.torsion_ == b.torsion_ && detail::same_ring(a.ring_, b.ring_);
  }
  template <class Traits>
  friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                                      const Group& group) {
    return out << group.to_string();
  }
  /// @}

 private:
  void add_cyclic(Element order) {
    detail::canonicalize(ring_, order);
    if (detail::is_zero(order)) {
      ++rank_;
      return;
    }
    // Z/a + Z/b is Z/gcd + Z/lcm. The gcd goes on down the chain.
    for (order = detail::normalized(ring_, order); !ring_.is_unit(order);) {
      const auto multiples = std::partition_point(
          torsion_.begin(), torsion_.end(),
          [&](const Element& n) { return n == order || !detail::divides(ring_, order, n); });
      if (multiples == torsion_.begin() || detail::divides(ring_, multiples[-1], order)) {
        torsion_.insert(multiples, std::move(order));
        return;
      }
      Element common = detail::common_divisor(ring_, multiples[-1], order);
      multiples[-1] = detail::common_multiple(ring_, multiples[-1], order);
      order = std::move(common);
    }
  }

  std::vector<Integer> integer_torsion() const {
    std::vector<Integer> factors;
    for (const Element& order : torsion_) factors.push_back(ring_.to_integer(order));
    return factors;
  }

  std::vector<std::string> printed_orders() const {
    std::vector<std::string> orders;
    if constexpr (IntegerRing<Ring>) {
      const std::vector<Integer> factors = integer_torsion();
      std::vector<PrimePower> bases;
      for (const Integer& base : detail::coprime_base_of_distinct(factors)) bases.push_back({base});
      for (const PrimePower& power : detail::split_over(factors, bases))
        orders.push_back(power.value().to_string());
      if (detail::runs_of(orders).size() <= detail::runs_of(factors).size()) return orders;
      orders.clear();
    }
    for (const Element& order : torsion_) orders.push_back(ring_.to_string(order));
    return orders;
  }

  std::uint64_t rank_;
  std::vector<Element> torsion_;
  [[no_unique_address]] Ring ring_;
};

}  // namespace lambda_at
