#pragma once

// A relation of a square matrix A is a row x with x A = 0 modulo some number. The rows of the
// inverse of A, taken modulo 1, generate them all: a group that is dual to the cokernel.

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain.hpp>
#include <lambda_at/algebra/detail/dense/integer_matrix.hpp>
#include <lambda_at/base/detail/ticker.hpp>
#include <lambda_at/ring/detail/residues.hpp>

namespace lambda_at::detail {

/// Two operations that make one row of A a multiple of `order`.
struct RowDivisor {
  std::size_t row = 0;
  Integer order;
  Terms<Integers> given;  // First each of these rows gains that multiple of `row`.
  Terms<Integers> taken;  // Then `row` gains those multiples of these rows.
};

/// Splits a group of relations into cyclic ones, from the largest down, with no factoring. Each
/// gets a row of A of its own, where it is 1 and all the later ones are 0.
class RelationSplitter {
 public:
  static std::vector<RowDivisor> run(IntegerMatrix relations, Integer modulus,
                                     const Execution& execution) {
    Ticker ticker(execution, "splitting a group", relations.size());
    RelationSplitter splitter(std::move(relations), std::move(modulus));
    std::vector<RowDivisor> divisors;
    while (!splitter.others_.empty()) {
      const std::size_t work = splitter.others_.size() * splitter.rows_.size() *
                               (splitter.modulus_.bit_count() / 32 + 1);
      if (splitter.take_largest())
        divisors.push_back(splitter.split_off(for_work(work, execution)));
      ticker.step(work);
    }
    return divisors;
  }

 private:
  RelationSplitter(IntegerMatrix relations, Integer modulus)
      : others_(std::move(relations)), rows_(others_[0].size()), modulus_(std::move(modulus)) {
    std::iota(rows_.begin(), rows_.end(), 0);
  }

  static Integer content(const IntegerRow& x, Integer divisor) {
    for (std::size_t j = 0; j < x.size() && divisor != 1; ++j) {
      if (!(x[j] % divisor).is_zero()) divisor = gcd(divisor, x[j]);
    }
    return divisor;
  }

  /// Takes the next relation, unless it is zero, and adds others to it until its order is the
  /// largest of all. That order becomes the modulus.
  bool take_largest() {
    x_ = std::move(others_.back());
    others_.pop_back();
    Integer common = content(x_, modulus_);
    if (common == modulus_) return false;
    for (std::size_t i = others_.size(); i-- > 0 && common != 1;) {
      const Integer lower = content(others_[i], common);
      if (lower == common) continue;
      // Some multiple of the other reaches the common divisor of both, nearly always a small one.
      for (common = lower; content(x_, modulus_) != common;) add_multiple(x_, 1, others_[i]);
    }
    if (common != 1) {
      modulus_ /= common;
      for (Integer& entry : x_) entry /= common;
      for (IntegerRow& other : others_) {
        for (Integer& entry : other) entry = entry / common % modulus_;
      }
    }
    return true;
  }

  /// A place where x is a unit. If there is none, entries are added up until there is.
  std::size_t unit_place(Terms<Integers>& given) {
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (gcd(x_[j], modulus_) == 1) return j;
    }
    Integer common = gcd(x_[0], modulus_);
    for (std::size_t k = 1; common != 1; ++k) {
      common = gcd(common, x_[k]);
      Integer times;
      for (; gcd(x_[0], modulus_) != common; times += 1) x_[0] += x_[k];
      if (times.is_zero()) continue;
      for (IntegerRow& other : others_) other[0].add_product(times, other[k]);
      given.push_back({rows_[k], -times});
    }
    return 0;
  }

  RowDivisor split_off(const Execution& execution) {
    RowDivisor divisor{0, modulus_, {}, {}};
    const std::size_t place = unit_place(divisor.given);
    const auto take_out = [&](auto& list) {
      std::swap(list[place], list.back());
      auto taken = std::move(list.back());
      list.pop_back();
      return taken;
    };
    divisor.row = take_out(rows_);
    const Integer inverse = Residues{modulus_}.inverse(take_out(x_));
    for (std::size_t j = 0; j < x_.size(); ++j) {
      x_[j] = least_remainder(x_[j] % modulus_ * inverse, modulus_);
      if (!x_[j].is_zero()) divisor.taken.push_back({rows_[j], x_[j]});
    }
    // The others are left unreduced: they only grow to the square of the modulus, times a count.
    constexpr std::size_t parts = 8;
    execution.for_each(parts, [&](std::size_t part) {
      for (std::size_t i = others_.size() * part / parts; i < others_.size() * (part + 1) / parts;
           ++i)
        add_multiple(others_[i], -(take_out(others_[i]) % modulus_), x_);
    });
    return divisor;
  }

  IntegerRow x_;
  IntegerMatrix others_;
  std::vector<std::size_t> rows_;  // The row of A for each place in a relation.
  Integer modulus_;
};

}  // namespace lambda_at::detail
