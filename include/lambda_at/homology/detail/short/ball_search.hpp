#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/homology/detail/short/sheets.hpp>

namespace lambda_at::detail {

/// A closed path that passes no vertex twice.
struct Loop {
  std::vector<Arc> arcs;
  double length = 0;
};

/// Shortest paths from one source, with the hash of the sheets that each crosses. Where two paths
/// with different hashes meet, they go round a hole.
class BallSearch {
 public:
  using Hash = PackedResidues::Vector;

  BallSearch(const Graph& graph, const Sheets& sheets, const Zp& field)
      : graph_(graph),
        sheets_(sheets),
        packed_(field),
        is_uniform_(std::adjacent_find(graph.lengths.begin(), graph.lengths.end(),
                                       std::not_equal_to<>()) == graph.lengths.end()),
        paths_(graph.vertex_count()) {
    steps_.reserve(graph.arcs.values.size());
    for (const Arc arc : graph.arcs.values)
      steps_.push_back({graph.ends[arc], sheets.crossing(arc)});
  }

  /// From now on, the classes that the sheets count as zero have the hash 0.
  void rehash() {
    hashes_.clear();
    for (const Hash hash : sheets_.classes.hashes(packed_))
      hashes_.insert(hashes_.end(), {hash, packed_.negate(hash)});
  }

  Hash hash(Arc arc) const { return hashes_[sheets_.crossing(arc)]; }

  /// Searches as far as the radius, among the vertices for which `is_allowed` holds. Paths do not
  /// enter the ground, which is next to too much. Returns whether the radius held it back.
  template <class IsAllowed>
  bool run(Index source, double radius, IsAllowed is_allowed) {
    for (const Index vertex : reached_) paths_[vertex] = {};
    reached_.assign(1, source);
    meetings_.clear();
    paths_[source].distance = 0;
    if (!is_uniform_) heap_.assign(1, {0, source});
    const auto reach = static_cast<float>(radius);
    bool is_held_back = false;
    for (std::size_t count = 0; count < reached_.size(); ++count) {
      const Index vertex = is_uniform_ ? reached_[count] : pop_nearest();
      if (is_uniform_) prefetch_after(count);
      const Path here = paths_[vertex];
      const Index end = graph_.arcs.starts[vertex + 1];
      work += end - graph_.arcs.starts[vertex];
      for (Index slot = graph_.arcs.starts[vertex]; slot < end; ++slot) {
        const auto [next, crossing] = steps_[slot];
        Path& there = paths_[next];
        const float distance =
            here.distance + graph_.lengths[is_uniform_ ? 0 : graph_.arcs.values[slot] / 2];
        const Hash onward = crossing < 2 ? here.hash : packed_.add(here.hash, hashes_[crossing]);
        if (there.distance <= distance) {
          // Only paths that will not change may meet.
          if (onward != there.hash && (is_uniform_ || there.distance <= here.distance))
            meet(onward, there.hash, distance + there.distance, graph_.arcs.values[slot]);
        } else if (distance > reach) {
          is_held_back = true;
        } else if (next != graph_.ground() && is_allowed(next)) {
          if (there.slot == no_index) reached_.push_back(next);
          there = {onward, distance, slot};
          if (is_uniform_) continue;
          heap_.emplace_back(distance, next);
          std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
        }
      }
    }
    return is_held_back;
  }

  const std::vector<Index>& reached() const { return reached_; }
  float distance(Index vertex) const { return paths_[vertex].distance; }

  /// Calls visit(hash, loop) with one loop for each hash that the last run met, up to sign.
  template <class Visit>
  void for_each_loop(Visit visit) {
    std::sort(meetings_.begin(), meetings_.end());
    Hash previous = 0;
    for (const auto& [hash, length, arc] : meetings_) {
      if (std::exchange(previous, hash) != hash) visit(hash, loop_through(arc));
    }
  }

  /// The arcs looked at so far.
  std::uint64_t work = 0;

 private:
  struct Path {
    Hash hash = 0;
    float distance = HUGE_VALF;
    Index slot = no_index;  // Of its last arc, in `Graph::arcs`.
  };

  /// What the search reads of an arc, side by side.
  struct Step {
    Index next;
    Index crossing;
  };

  /// The search would otherwise spend most of its time waiting for memory.
  void prefetch_after(std::size_t count) const {
    if (count + 12 >= reached_.size()) return;
    __builtin_prefetch(&graph_.arcs.starts[reached_[count + 12]]);
    __builtin_prefetch(&steps_[graph_.arcs.starts[reached_[count + 8]]]);
    const Index vertex = reached_[count + 3];
    for (Index slot = graph_.arcs.starts[vertex]; slot < graph_.arcs.starts[vertex + 1]; ++slot)
      __builtin_prefetch(&paths_[steps_[slot].next]);
  }

  void meet(Hash a, Hash b, float length, Arc arc) {
    const Hash around = packed_.add(a, packed_.negate(b));
    meetings_.emplace_back(std::min(around, packed_.negate(around)), length, arc);
  }

  Index pop_nearest() {
    while (true) {
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      const auto [distance, vertex] = heap_.back();
      heap_.pop_back();
      if (distance == paths_[vertex].distance) return vertex;
    }
  }

  /// The paths to the two ends of an arc, from where they part.
  const Loop& loop_through(Arc arc) {
    std::vector<Arc>& arcs = loop_.arcs;
    climb(graph_.origin(arc), arcs);
    climb(graph_.ends[arc], way_back_);
    work += arcs.size() + way_back_.size();
    while (!arcs.empty() && !way_back_.empty() && arcs.back() == way_back_.back()) {
      arcs.pop_back();
      way_back_.pop_back();
    }
    std::reverse(arcs.begin(), arcs.end());
    arcs.push_back(arc);
    for (const Arc step : way_back_) arcs.push_back(step ^ 1);
    loop_.length = 0;
    for (const Arc step : arcs) loop_.length += graph_.length(step);
    return loop_;
  }

  void climb(Index vertex, std::vector<Arc>& arcs) const {
    for (arcs.clear(); paths_[vertex].slot != no_index; vertex = graph_.origin(arcs.back()))
      arcs.push_back(graph_.arcs.values[paths_[vertex].slot]);
  }

  const Graph& graph_;
  const Sheets& sheets_;
  PackedResidues packed_;
  bool is_uniform_;           // Then vertices are reached in order of distance, with no heap.
  std::vector<Hash> hashes_;  // By crossing.
  std::vector<Step> steps_;
  std::vector<Path> paths_;
  std::vector<Index> reached_;
  std::vector<std::pair<float, Index>> heap_;
  std::vector<std::tuple<Hash, float, Arc>> meetings_;
  Loop loop_;
  std::vector<Arc> way_back_;
};

}  // namespace lambda_at::detail
