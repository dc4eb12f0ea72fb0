#pragma once

// Simplices of one degree are kept as one array, with `width` vertices for each.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

/// The vertices in the order of a breadth-first search. Numbered so, the cells of a large complex
/// lie close to their neighbours in memory, however the labels were dealt.
inline std::vector<Index> vertices_by_distance(const std::vector<std::vector<Index>>& facets,
                                               Index vertex_count) {
  // Going round each facet in one direction is enough to reach all its vertices.
  const auto for_each_arc = [&](auto visit) {
    for (std::size_t width = 2; width <= facets.size(); ++width) {
      const std::vector<Index>& list = facets[width - 1];
      for (std::size_t start = 0; start < list.size(); start += width) {
        for (std::size_t k = 0; k < width; ++k)
          visit(list[start + k], list[start + (k + 1 == width ? 0 : k + 1)]);
      }
    }
  };
  const Buckets<Index> neighbours = counting_sort<Index>(vertex_count, for_each_arc);

  std::vector<Index> order;
  order.reserve(vertex_count);
  std::vector<std::uint8_t> seen(vertex_count);
  const auto reach = [&](Index vertex) {
    if (seen[vertex] == 0) order.push_back(vertex);
    seen[vertex] = 1;
  };
  for (Index root = 0, next = 0; root < vertex_count; ++root) {
    for (reach(root); next < order.size(); ++next) {
      if (next + 16 < order.size()) {
        __builtin_prefetch(&neighbours.starts[order[next + 16]]);
        __builtin_prefetch(neighbours[order[next + 8]].data());
      }
      for (const Index neighbour : neighbours[order[next]]) reach(neighbour);
    }
  }
  return order;
}

/// The distinct simplices of one degree in lexicographic order, from the facets of that degree and
/// the faces of the degree above.
class FaceListing {
 public:
  std::vector<Index> simplices;
  /// For each simplex above and each k, the number of its face without vertex k.
  std::vector<Index> faces;

  FaceListing(const std::vector<Index>& above, const std::vector<Index>& facets, std::size_t width,
              Index vertex_count, const Execution& execution)
      : faces(above.size()),
        above_(above),
        facets_(facets),
        width_(width),
        bits_(static_cast<unsigned>(std::bit_width(vertex_count))),
        packed_(std::min<std::size_t>(width - 1, 64 / bits_)) {
    auto records = counting_sort<Record>(vertex_count, [&](auto put) {
      Index source = 0;
      for_each_candidate([&](const Candidate& candidate) {
        std::uint64_t key = 0;
        for (std::size_t k = 1; k <= packed_; ++k) key = key << bits_ | candidate[k];
        put(candidate[0], Record{static_cast<Index>(key >> 32), static_cast<Index>(key), source++});
      });
    });

    simplices.reserve(records.values.size() * width / (above.empty() ? 1 : 2));
    constexpr std::size_t batches = 32;
    Ticker ticker(execution, "listing faces", batches);
    for_work(records.values.size(), execution).for_each(batches, [&](std::size_t batch) {
      for (std::size_t v = vertex_count * batch / batches; v < vertex_count * (batch + 1) / batches;
           ++v)
        sort(records[v]);
      ticker.step_in_parallel();
    });
    for (Index vertex = 0; vertex < vertex_count; ++vertex) number(vertex, records[vertex]);
  }

 private:
  // The counts of one digit, and the places that they point to, fit in the fastest cache.
  static constexpr std::size_t radix_bits = 10;
  static constexpr std::size_t radix = 1 << radix_bits;

  /// A simplex as part of a longer run of vertices.
  struct Candidate {
    const Index* vertices;
    std::size_t skipped;
    Index operator[](std::size_t k) const { return vertices[k + (k >= skipped)]; }
  };

  /// A candidate with as many of its later vertices as fit in 64 bits, in twelve bytes.
  struct Record {
    Index high;
    Index low;
    Index source;
    std::uint64_t key() const { return std::uint64_t{high} << 32 | low; }
  };

  template <class Visit>
  void for_each_candidate(Visit visit) const {
    for (std::size_t start = 0; start < above_.size(); start += width_ + 1) {
      for (std::size_t k = 0; k <= width_; ++k) visit(Candidate{&above_[start], k});
    }
    for (std::size_t start = 0; start < facets_.size(); start += width_)
      visit(Candidate{&facets_[start], width_});
  }

  Candidate candidate(Index source) const {
    if (source >= above_.size()) return {&facets_[(source - above_.size()) * width_], width_};
    const std::size_t skipped = source % (width_ + 1);
    return {&above_[source - skipped], skipped};
  }

  bool precedes(const Record& a, const Record& b) const {
    if (a.key() != b.key() || packed_ + 1 == width_) return a.key() < b.key();
    const Candidate x = candidate(a.source);
    const Candidate y = candidate(b.source);
    std::size_t k = packed_ + 1;
    while (k + 1 < width_ && x[k] == y[k]) ++k;
    return x[k] < y[k];
  }

  void sort(std::span<Record> bucket) const {
    if (packed_ + 1 == width_ && bucket.size() > radix / 4) {
      for (std::size_t shift = 0; shift < packed_ * bits_; shift += radix_bits) {
        const auto sorted = counting_sort<Record>(radix, [&](auto put) {
          for (const Record& record : bucket) put((record.key() >> shift) % radix, record);
        });
        std::copy(sorted.values.begin(), sorted.values.end(), bucket.begin());
      }
    } else if (packed_ + 1 == width_) {
      std::sort(bucket.begin(), bucket.end(), [](auto& a, auto& b) { return a.key() < b.key(); });
    } else {
      std::sort(bucket.begin(), bucket.end(), [&](auto& a, auto& b) { return precedes(a, b); });
    }
  }

  [[gnu::flatten]] void number(Index first_vertex, std::span<const Record> bucket) {
    for (std::size_t i = 0; i < bucket.size(); ++i) {
      const Record& record = bucket[i];
      if (i == 0 || precedes(bucket[i - 1], record)) {
        ++count_;
        simplices.push_back(first_vertex);
        for (std::size_t k = packed_; k-- > 0;) {
          simplices.push_back(
              static_cast<Index>(record.key() >> (k * bits_) & ((std::uint64_t{1} << bits_) - 1)));
        }
        for (std::size_t k = packed_ + 1; k < width_; ++k)
          simplices.push_back(candidate(record.source)[k]);
      }
      if (record.source < faces.size()) faces[record.source] = count_ - 1;
    }
  }

  const std::vector<Index>& above_;
  const std::vector<Index>& facets_;
  std::size_t width_;
  unsigned bits_;
  std::size_t packed_;
  Index count_ = 0;
};

}  // namespace lambda_at::detail
