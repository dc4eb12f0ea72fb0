#pragma once

// The shortest basis of H1 over a field is the greedy one: take each loop, by increasing length,
// that is independent of those before. We go in rounds of growing radius. A loop that is still
// independent crosses a sheet whose hash is not 0, so balls around such sheets find it; and as the
// balls grow, the sheets get fewer. If a round can afford every source on them, it is exact.
// Otherwise it spaces its sources out, and then pulls the loops tight.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

#include <lambda_at/homology/detail/short/ball_search.hpp>
#include <lambda_at/homology/detail/short/hugging.hpp>

namespace lambda_at::detail {

class LoopSearch {
 public:
  /// Independent loops, shortest first. Over Z there may be too few for a basis.
  static std::vector<Loop> run(const Graph& graph, Sheets sheets, const Zp& field, bool is_over_z,
                               const Execution& execution) {
    LoopSearch search(graph, std::move(sheets), field, is_over_z, execution);
    for (double radius = 2 * search.shortest_edge_; search.round(radius);) radius *= growth;
    return std::move(search.basis_);
  }

 private:
  using Hash = BallSearch::Hash;

  static constexpr double growth = 1.5;
  // A round halves the spacing of its sources until it has looked at as many arcs as the
  // graph has, or at this many.
  static constexpr std::uint64_t least_effort = 1 << 21;
  // Tightening may look at this many times more, and moves a loop by this many edges at a time.
  static constexpr std::uint64_t tightening_share = 8;
  static constexpr int tube_width = 2;

  LoopSearch(const Graph& graph, Sheets sheets, const Zp& field, bool is_over_z,
             const Execution& execution)
      : graph_(graph),
        sheets_(std::move(sheets)),
        field_(field),
        is_over_z_(is_over_z),
        effort_(std::max<std::uint64_t>(least_effort, graph.ends.size())),
        balls_(graph, sheets_, field),
        in_tube_(graph.vertex_count()),
        ticker_(execution, "shortening loops", sheets_.classes.dimension()) {
    for (const float length : graph.lengths) {
      if (length > 0) shortest_edge_ = std::min<double>(shortest_edge_, length);
    }
  }

  /// Returns whether another round may find more.
  bool round(double radius) {
    if (sheets_.classes.dimension() == 0) return false;
    balls_.rehash();
    candidates_.clear();
    places_.clear();
    is_held_back_ = false;
    const double spacing = explore(radius);
    if (spacing > 0) tighten_all();

    const std::size_t before = basis_.size();
    for (const std::size_t i : by_length()) {
      Loop& loop = candidates_[i];
      // A loop near the limit may have a shorter rival that no source was close enough to see.
      if (is_held_back_ && loop.length > 2 * radius - spacing) break;
      if (sheets_.classes.dimension() == 0) break;
      ticker_.spend(16 * loop.arcs.size());
      if (!sheets_.classes.divide_by(sheets_crossed(loop), is_over_z_)) continue;
      basis_.push_back(std::move(loop));
      ticker_.step();
    }
    return is_held_back_ || basis_.size() > before;
  }

  /// Returns how far a vertex on a sheet can be from the nearest source.
  double explore(double radius) {
    std::vector<Index> sources;
    for (Arc arc = 0; arc < graph_.ends.size(); arc += 2) {
      if (balls_.hash(arc) != 0 && graph_.ends[arc] != graph_.ground())
        sources.push_back(graph_.ends[arc]);
    }
    is_held_back_ |= search(graph_.ground(), radius, [](Index) { return true; });
    const std::uint64_t limit = balls_.work + effort_;
    for (double spacing = radius / 2;; spacing /= 2) {
      if (spacing < shortest_edge_ || spacing == HUGE_VAL) spacing = 0;
      cover(sources, radius, spacing);
      if (spacing == 0 || balls_.work > limit) return spacing;
    }
  }

  /// A search deals with all the loops that pass near its source, so later ones keep away.
  void cover(const std::vector<Index>& sources, double radius, double spacing) {
    std::vector<bool> is_covered(graph_.vertex_count());
    for (const Index source : sources) {
      if (is_covered[source]) continue;
      is_held_back_ |= search(source, radius, [&](Index vertex) { return !is_covered[vertex]; });
      for (const Index vertex : balls_.reached()) {
        if (balls_.distance(vertex) <= spacing) is_covered[vertex] = true;
      }
    }
  }

  template <class IsAllowed>
  bool search(Index source, double radius, IsAllowed is_allowed) {
    const bool is_held_back = balls_.run(source, radius, is_allowed);
    balls_.for_each_loop([&](Hash hash, const Loop& loop) {
      const auto [place, is_new] = places_.try_emplace(hash, candidates_.size());
      if (is_new) {
        candidates_.push_back(loop);
      } else if (loop.length < candidates_[place->second].length) {
        candidates_[place->second] = loop;
      }
    });
    ticker_.spend(8 * balls_.reached().size());
    return is_held_back;
  }

  void tighten_all() {
    const std::uint64_t limit = balls_.work + tightening_share * effort_;
    for (const std::size_t i : by_length()) {
      if (balls_.work > limit) return;
      if (candidates_[i].arcs.size() > 4) tighten(i);
    }
  }

  /// Searches a thin tube around a loop from its far side, for as long as that helps.
  void tighten(std::size_t i) {
    for (double before = HUGE_VAL; candidates_[i].length < before;) {
      before = candidates_[i].length;
      std::vector<Index> tube;
      for (const Arc arc : candidates_[i].arcs) tube.push_back(graph_.ends[arc]);
      // The search from the ground has seen every loop through it.
      if (std::find(tube.begin(), tube.end(), graph_.ground()) != tube.end()) return;
      const Index far_side = tube[tube.size() / 2];
      const Index flank = tube[tube.size() / 4];
      widen(tube);
      const auto is_in_tube = [&](Index vertex) -> bool { return in_tube_[vertex]; };
      search(far_side, HUGE_VAL, is_in_tube);
      if (candidates_[i].length == before) search(flank, HUGE_VAL, is_in_tube);
      for (const Index vertex : tube) in_tube_[vertex] = false;
    }
  }

  void widen(std::vector<Index>& tube) {
    for (const Index vertex : tube) in_tube_[vertex] = true;
    std::size_t i = 0;
    for (int layer = 0; layer < tube_width; ++layer) {
      for (const std::size_t end = tube.size(); i < end; ++i) {
        for (const Arc arc : graph_.arcs_from(tube[i])) {
          const Index next = graph_.ends[arc];
          if (in_tube_[next] || next == graph_.ground()) continue;
          in_tube_[next] = true;
          tube.push_back(next);
        }
      }
    }
  }

  std::vector<std::size_t> by_length() const {
    std::vector<std::size_t> order(candidates_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return candidates_[a].length < candidates_[b].length;
    });
    return order;
  }

  QuotientSpace::Vector sheets_crossed(const Loop& loop) const {
    QuotientSpace::Vector sum;
    for (const Arc arc : loop.arcs) {
      const Index crossing = sheets_.crossing(arc);
      if (crossing > 1) sum.push_back({crossing / 2, crossing % 2 == 0 ? 1 : field_.negate(1)});
    }
    return sum;
  }

  const Graph& graph_;
  Sheets sheets_;
  Zp field_;
  bool is_over_z_;
  std::uint64_t effort_;
  double shortest_edge_ = HUGE_VAL;
  BallSearch balls_;
  std::vector<bool> in_tube_;
  std::vector<Loop> candidates_;  // Of this round: the shortest loop seen with each hash.
  std::unordered_map<Hash, std::size_t> places_;
  bool is_held_back_ = false;  // Whether the radius has stopped a search of this round.
  std::vector<Loop> basis_;
  Ticker ticker_;
};

/// Short loops that are likely to be a basis of the free part of H1, shortest first.
template <class Ring>
std::vector<Chain<Ring>> short_loops(const CellView<Ring>& view, const Graph& graph,
                                     const Forest& forest, const Execution& execution) {
  const Ring& ring = view.complex.ring();
  const Zp field = guiding_field(ring);
  std::vector<Chain<Ring>> chains;
  for (const Loop& loop : LoopSearch::run(graph, sheets_of(view, graph, forest, field, execution),
                                          field, !Field<Ring>, execution)) {
    std::vector<GridStep> steps;
    for (const Arc arc : loop.arcs)
      steps.push_back({graph.edges.cell(arc / 2), arc % 2 == 0 ? 1 : -1});
    if (view.image != nullptr) hug(*view.image, steps);
    Terms<Ring> terms;
    for (const auto& [edge, sign] : steps) terms.push_back({edge, ring.from_integer(sign)});
    chains.emplace_back(1, std::move(terms), ring);
  }
  return chains;
}

}  // namespace lambda_at::detail
