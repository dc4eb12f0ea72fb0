#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/dense/unimodular_matrix.hpp>
#include <lambda_at/algebra/detail/operation.hpp>
#include <lambda_at/algebra/detail/sweep_queue.hpp>
#include <lambda_at/base/detail/buckets.hpp>

namespace lambda_at::detail {

/// For each coordinate, the places in a list of the operations that read it.
using Readers = Buckets<Index, std::size_t>;

/// Applies a list of operations to a sparse vector. It visits only those that read a coordinate in
/// use.
template <class Ring>
class Replay {
  using Element = ElementOf<Ring>;

 public:
  Replay(const Ring& ring, const std::vector<Operation<Ring>>& operations,
         const std::vector<UnimodularMatrix>& divisors, const Readers& readers, Variant variant)
      : ring_(ring),
        operations_(operations),
        divisors_(divisors),
        readers_(readers),
        variant_(variant) {}

  Terms<Ring> run(Terms<Ring> vector) {
    for (auto& [coordinate, value] : vector) at(coordinate) = std::move(value);
    while (!agenda_.empty()) {
      const std::uint64_t turn = agenda_.pop().first;
      next_turn_ = turn + 1;
      perform(operations_[reorder(turn)]);
    }
    vector.clear();
    while (!x_.empty()) {
      auto [coordinate, value] = x_.pop();
      if (!is_zero(value)) vector.push_back({coordinate, std::move(value)});
    }
    return vector;
  }

 private:
  /// Between the place of an operation and its turn in this replay.
  std::uint64_t reorder(std::uint64_t place) const {
    return variant_.transposed == variant_.inverted ? place : operations_.size() - 1 - place;
  }

  Element& at(Cell coordinate) {
    if (x_.find(coordinate) == nullptr && coordinate + 1 < readers_.starts.size()) {
      for (const Index place : readers_[coordinate]) {
        if (reorder(place) >= next_turn_) agenda_[reorder(place)] = true;
      }
    }
    return x_[coordinate];
  }

  Element directed(const Element& a) const { return variant_.inverted ? ring_.negate(a) : a; }

  void perform(const Operation<Ring>& operation) {
    if (operation.kind == Operation<Ring>::mix) {
      mix(operation);
    } else if (operation.kind == Operation<Ring>::divide) {
      if constexpr (IntegerRing<Ring>) divide(operation);
    } else if (operation.reads_spokes(variant_.transposed)) {
      Element sum{};
      for (const auto& [spoke, factor] : operation.spokes) {
        if (const Element* value = x_.find(spoke)) add_product(ring_, sum, factor, *value);
      }
      if (!is_zero(sum)) at(operation.hub) = ring_.add(at(operation.hub), directed(sum));
    } else if (const Element source = directed(at(operation.hub)); !is_zero(source)) {
      for (const auto& [spoke, factor] : operation.spokes)
        add_product(ring_, at(spoke), factor, source);
    }
  }

  void mix(const Operation<Ring>& operation) {
    const auto& m = operation.spokes;
    const Element& a = m[variant_.inverted ? 3 : 0].coefficient;
    const Element b = directed(m[variant_.transposed ? 2 : 1].coefficient);
    const Element c = directed(m[variant_.transposed ? 1 : 2].coefficient);
    const Element& d = m[variant_.inverted ? 0 : 3].coefficient;
    Element& x = at(operation.hub);
    Element& y = at(m[0].cell);
    Element new_x = ring_.add(ring_.multiply(a, x), ring_.multiply(b, y));
    y = ring_.add(ring_.multiply(c, x), ring_.multiply(d, y));
    x = std::move(new_x);
  }

  void divide(const Operation<Ring>& operation) {
    IntegerRow row;
    for (const auto& spoke : operation.spokes) row.push_back(ring_.to_integer(at(spoke.cell)));
    const UnimodularMatrix& w = divisors_[operation.hub];
    row = variant_.inverted ? w.multiply(row, variant_.transposed)
                            : w.divide({row}, variant_.transposed, {})[0];
    for (std::size_t i = 0; i < row.size(); ++i)
      at(operation.spokes[i].cell) = from_big_integer(ring_, row[i]);
  }

  const Ring& ring_;
  const std::vector<Operation<Ring>>& operations_;
  const std::vector<UnimodularMatrix>& divisors_;
  const Readers& readers_;
  Variant variant_;
  SweepQueue<Element> x_;
  SweepQueue<bool> agenda_;
  std::uint64_t next_turn_ = 0;
};

}  // namespace lambda_at::detail
