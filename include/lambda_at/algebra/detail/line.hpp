#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/algebra/chain.hpp>

namespace lambda_at::detail {

/// The square of an entry's size. Sums of these stand for fill and for swell at once.
template <class Ring>
[[gnu::always_inline]] inline double weight_of(const Ring& ring, const ElementOf<Ring>& a) {
  const double size = std::min(magnitude(ring, a), 1e60);
  return size * size;
}

/// A sparse vector under repeated updates. Its places are called slots. Zeros stay for a while, so
/// that most updates are made in place.
template <class Ring>
class Line {
  using Element = ElementOf<Ring>;

 public:
  Line() = default;
  /// From nonzero entries in order.
  explicit Line(Terms<Ring> entries) : entries_(std::move(entries)), length_(entries_.size()) {}

  /// The number of nonzero entries.
  std::size_t length() const { return length_; }
  /// In order, with some zeros.
  const Terms<Ring>& entries() const { return entries_; }

  const Element* find(Cell slot) const {
    const std::size_t k = seek(0, slot);
    return k < entries_.size() && entries_[k].cell == slot ? &entries_[k].coefficient : nullptr;
  }

  /// The first slot from `start` on with a nonzero entry, or `no_index`.
  Index next_slot(Index start) const {
    for (std::size_t k = seek(0, start); k < entries_.size(); ++k) {
      if (!is_zero(entries_[k].coefficient)) return static_cast<Index>(entries_[k].cell);
    }
    return no_index;
  }

  void compact() {
    if (length_ == entries_.size()) return;
    std::erase_if(entries_, [](const auto& entry) { return is_zero(entry.coefficient); });
    if (entries_.empty()) entries_ = Terms<Ring>();
  }

  /// Adds factor × source. It calls weigh(k, change of weight) for the k-th entry of the source,
  /// and lists the slots that get a new entry.
  template <class Weigh>
  void add(const Ring& ring, const Element& factor, const Terms<Ring>& source, Weigh weigh,
           std::vector<Index>& filled) {
    const std::size_t size = entries_.size();
    const bool search = 16 * source.size() < size;
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a local cannot alias the entries
    const Element times = factor;
    Term<Element>* const own = entries_.data();
    const Term<Element>* const added = source.data();
    std::size_t length = length_;
    Terms<Ring> fill;
    for (std::size_t k = 0, at = 0, count = source.size(); k < count; ++k) {
      const Cell slot = added[k].cell;
      if (search) at = seek(at, slot);
      while (at < size && own[at].cell < slot) ++at;
      const bool stored = at < size && own[at].cell == slot;
      if (!stored && is_zero(added[k].coefficient)) continue;
      Element& sum = stored ? own[at++].coefficient : new_entry(fill, slot);
      const double before = weight_of(ring, sum);
      length -= !is_zero(sum);
      add_product(ring, sum, times, added[k].coefficient);
      length += !is_zero(sum);
      weigh(k, weight_of(ring, sum) - before);
    }
    length_ = length;
    merge(fill, filled);
    if (2 * length_ < entries_.size()) compact();
  }

 private:
  [[gnu::noinline]] static Element& new_entry(Terms<Ring>& fill, Cell slot) {
    fill.push_back({slot});
    return fill.back().coefficient;
  }

  std::size_t seek(std::size_t low, Cell slot) const {
    const auto before = [slot](const auto& entry) { return entry.cell < slot; };
    const Term<Element>* const first = entries_.data();
    return static_cast<std::size_t>(
        std::partition_point(first + low, first + entries_.size(), before) - first);
  }

  void merge(Terms<Ring>& fill, std::vector<Index>& filled) {
    std::size_t old = entries_.size();
    entries_.resize(old + fill.size());
    for (std::size_t k = fill.size(); k-- > 0;) {
      for (; old > 0 && entries_[old - 1].cell > fill[k].cell; --old)
        entries_[old + k] = std::move(entries_[old - 1]);
      filled.push_back(static_cast<Index>(fill[k].cell));
      entries_[old + k] = std::move(fill[k]);
    }
  }

  Terms<Ring> entries_;
  std::size_t length_ = 0;
};

}  // namespace lambda_at::detail
