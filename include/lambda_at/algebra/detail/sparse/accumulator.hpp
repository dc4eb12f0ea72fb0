#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/algebra/sparse_matrix.hpp>

namespace lambda_at::detail {

/// A sum of sparse vectors that gives up its entries from the first slot on.
///
/// It is a plain array with marks, so an addition costs less than in a SweepQueue. In return it
/// must be made for all the slots, and used many times.
template <class Ring>
class Accumulator {
  using Element = ElementOf<Ring>;

 public:
  Accumulator(std::size_t slots, Ring ring)
      : ring_(std::move(ring)), values_(slots), marks_(slots / 64 + 1), words_(slots / 4096 + 1) {}

  void add(const Element& factor, const Terms<Ring>& terms) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a local cannot alias the values
    const Element times = factor;
    Element* const values = values_.data();
    Marker marker(*this);
    for (const auto& term : terms) {
      marker.mark(term.cell);
      add_product(ring_, values[term.cell], times, term.coefficient);
    }
  }

  void add(const Element& factor, const typename SparseMatrix<Ring>::Column& column) {
    Marker marker(*this);
    column.for_each([&](Index slot, const Element& value) {
      marker.mark(slot);
      add_product(ring_, values_[slot], factor, value);
    });
  }

  /// Takes out each nonzero entry in turn. `visit(slot, value)` may add to later slots.
  template <class Visit>
  void drain(Visit visit) {
    for (std::size_t group = first_group_; group < end_group_; ++group) {
      while (words_[group] != 0) {
        const std::size_t word =
            64 * group + static_cast<unsigned>(std::countr_zero(words_[group]));
        while (marks_[word] != 0) {
          const std::size_t slot =
              64 * word + static_cast<unsigned>(std::countr_zero(marks_[word]));
          marks_[word] &= marks_[word] - 1;
          if (!is_zero(values_[slot]))
            visit(static_cast<Index>(slot), std::exchange(values_[slot], Element{}));
        }
        words_[group] &= words_[group] - 1;
      }
    }
    first_group_ = words_.size();
    end_group_ = 0;
  }

 private:
  /// Marks slots with no branch, since whether a slot is new cannot be predicted.
  struct Marker {
    Accumulator& sum;
    std::uint64_t* const marks = sum.marks_.data();
    std::uint64_t* const words = sum.words_.data();
    std::size_t first = sum.first_group_;
    std::size_t end = sum.end_group_;

    explicit Marker(Accumulator& accumulator) : sum(accumulator) {}
    ~Marker() {
      sum.first_group_ = first;
      sum.end_group_ = end;
    }

    [[gnu::always_inline]] void mark(std::size_t slot) {
      marks[slot / 64] |= std::uint64_t{1} << (slot % 64);
      words[slot / 4096] |= std::uint64_t{1} << (slot / 64 % 64);
      first = std::min(first, slot / 4096);
      end = std::max(end, slot / 4096 + 1);
    }
  };

  Ring ring_;
  std::vector<Element> values_;
  std::vector<std::uint64_t> marks_;  // A bit for each slot that may be nonzero.
  std::vector<std::uint64_t> words_;  // A bit for each word of marks that may be.
  std::size_t first_group_ = words_.size();
  std::size_t end_group_ = 0;
};

}  // namespace lambda_at::detail
