#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain.hpp>
#include <lambda_at/algebra/detail/sweep_queue.hpp>
#include <lambda_at/base/detail/lazy.hpp>

namespace lambda_at::detail {

/// Which relative of an invertible matrix is meant.
struct Variant {
  bool transposed = false;
  bool inverted = false;
};

/// An invertible matrix, kept as the elementary operations on coordinates whose product it is.
///
/// Applying it to a sparse vector visits only the operations that read a coordinate in use.
template <class Ring>
class OperationLog {
  using Element = ElementOf<Ring>;

 public:
  explicit OperationLog(Ring ring) : ring_(std::move(ring)) {}

  bool empty() const { return operations_.empty(); }

  /// x[spoke] += factor × x[hub], for each (spoke, factor).
  void scatter(Index hub, Terms<Ring> spokes) { add(Kind::scatter, hub, std::move(spokes)); }

  /// x[hub] += factor × x[spoke], for each (spoke, factor).
  void gather(Index hub, Terms<Ring> spokes) {
    const auto same_hub = [&](const Operation& last) {
      return last.kind == Kind::gather && last.hub == hub;
    };
    if (!empty() && same_hub(operations_.back()) && operations_.back().spokes.size() < 256) {
      for (auto& spoke : operations_.back().spokes) spokes.push_back(std::move(spoke));
      operations_.pop_back();
    }
    add(Kind::gather, hub, std::move(spokes));
  }

  /// (x[first], x[second]) is multiplied by the matrix.
  void mix(Index first, Index second, const Unimodular<Element>& m) {
    operations_.push_back({Kind::mix, first, {{second, m.a}, {0, m.b}, {0, m.c}, {0, m.d}}});
  }

  /// Applies a variant of an invertible matrix to a dense vector.
  using Block = std::function<std::vector<Element>(std::vector<Element>, Variant)>;

  /// The coordinates listed are multiplied by the matrix.
  void transform(const std::vector<Index>& coordinates, Block block) {
    operations_.push_back({Kind::block, static_cast<Index>(blocks_.size()), {}});
    for (const Index coordinate : coordinates) operations_.back().spokes.push_back({coordinate});
    blocks_.push_back(std::move(block));
  }

  Terms<Ring> apply(Terms<Ring> vector, Variant variant) const {
    if (empty() || vector.empty()) return vector;
    return Replay(*this, variant).run(std::move(vector));
  }

 private:
  enum class Kind { scatter, gather, mix, block };

  struct Operation {
    Kind kind;
    Index hub;           // For a block, its number.
    Terms<Ring> spokes;  // By increasing coordinate. A mix keeps its four entries here.

    bool reads_spokes(bool transposed) const {
      return kind == Kind::block || (kind == Kind::gather) != transposed;
    }
  };

  /// For each coordinate, the operations that read it, in order.
  using Readers = std::vector<std::vector<Index>>;

  void add(Kind kind, Index hub, Terms<Ring> spokes) {
    collect(ring_, spokes);
    if (!spokes.empty()) operations_.push_back({kind, hub, std::move(spokes)});
  }

  const Readers& readers(bool transposed) const {
    return readers_[transposed ? 1 : 0].get([&] {
      Readers result;
      const auto note = [&](Cell coordinate, std::size_t time) {
        if (result.size() <= coordinate) result.resize(coordinate + 1);
        result[coordinate].push_back(checked_index(time));
      };
      for (std::size_t time = 0; time < operations_.size(); ++time) {
        const Operation& operation = operations_[time];
        if (operation.kind == Kind::mix) {
          note(operation.hub, time);
          note(operation.spokes[0].cell, time);
        } else if (operation.reads_spokes(transposed)) {
          for (const auto& spoke : operation.spokes) note(spoke.cell, time);
        } else {
          note(operation.hub, time);
        }
      }
      return result;
    });
  }

  class Replay {
   public:
    Replay(const OperationLog& log, Variant variant)
        : log_(log),
          ring_(log.ring_),
          variant_(variant),
          readers_(log.readers(variant.transposed)) {}

    Terms<Ring> run(Terms<Ring> vector) {
      for (auto& [coordinate, value] : vector) at(coordinate) = std::move(value);
      while (!agenda_.empty()) {
        const std::uint64_t turn = agenda_.pop().first;
        next_turn_ = turn + 1;
        perform(log_.operations_[reorder(turn)]);
      }
      vector.clear();
      while (!x_.empty()) {
        auto [coordinate, value] = x_.pop();
        if (!is_zero(value)) vector.push_back({coordinate, std::move(value)});
      }
      return vector;
    }

   private:
    /// Between the time of an operation and its turn in this replay.
    std::uint64_t reorder(std::uint64_t time) const {
      return variant_.transposed == variant_.inverted ? time : log_.operations_.size() - 1 - time;
    }

    Element& at(Cell coordinate) {
      if (x_.find(coordinate) == nullptr && coordinate < readers_.size()) {
        in_use_.push_back(coordinate);
        for (const Index time : readers_[coordinate]) {
          if (reorder(time) >= next_turn_) agenda_[reorder(time)] = true;
        }
      }
      return x_[coordinate];
    }

    Element directed(const Element& a) const { return variant_.inverted ? ring_.negate(a) : a; }

    void perform(const Operation& operation) {
      if (operation.kind == Kind::mix) {
        perform_mix(operation);
      } else if (operation.kind == Kind::block) {
        perform_block(operation);
      } else if (operation.reads_spokes(variant_.transposed)) {
        const Element sum = directed(weighted_sum(operation.spokes));
        if (!is_zero(sum)) at(operation.hub) = ring_.add(at(operation.hub), sum);
      } else if (const Element source = directed(at(operation.hub)); !is_zero(source)) {
        for (const auto& [spoke, factor] : operation.spokes) {
          add_product(ring_, at(spoke), factor, source);
        }
      }
    }

    Element weighted_sum(const Terms<Ring>& spokes) const {
      Element sum{};
      if (8 * in_use_.size() >= spokes.size()) {
        for (const auto& [spoke, factor] : spokes) {
          if (const Element* value = x_.find(spoke)) add_product(ring_, sum, factor, *value);
        }
        return sum;
      }
      for (const Cell coordinate : in_use_) {
        const auto spoke = std::partition_point(spokes.begin(), spokes.end(),
                                                [&](const auto& s) { return s.cell < coordinate; });
        if (spoke != spokes.end() && spoke->cell == coordinate) {
          add_product(ring_, sum, spoke->coefficient, *x_.find(coordinate));
        }
      }
      return sum;
    }

    void perform_block(const Operation& operation) {
      std::vector<Element> values;
      for (const auto& spoke : operation.spokes) values.push_back(at(spoke.cell));
      values = log_.blocks_[operation.hub](std::move(values), variant_);
      for (std::size_t i = 0; i < values.size(); ++i)
        at(operation.spokes[i].cell) = std::move(values[i]);
    }

    void perform_mix(const Operation& operation) {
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

    const OperationLog& log_;
    const Ring& ring_;
    Variant variant_;
    const Readers& readers_;
    SweepQueue<Element> x_;
    std::vector<Cell> in_use_;
    SweepQueue<bool> agenda_;
    std::uint64_t next_turn_ = 0;
  };

  Ring ring_;
  std::vector<Operation> operations_;
  std::vector<Block> blocks_;
  std::array<Lazy<Readers>, 2> readers_;
};

}  // namespace lambda_at::detail
