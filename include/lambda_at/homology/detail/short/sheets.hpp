#pragma once

// Give the edges of a spanning forest the class 0. Most polygons then say that an edge has class 0
// too, or the class of another edge. What is left are sheets of edges that cut the space where
// branches of the forest meet, and the class of a loop is the sum of the sheets that it crosses.

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/homology/detail/short/forest.hpp>
#include <lambda_at/homology/detail/short/quotient_space.hpp>

namespace lambda_at::detail {

struct Sheets {
  /// For each edge, 2s if it crosses sheet s forwards, and 2s + 1 if backwards. Sheet 0 is none.
  std::vector<Index> crossings;
  /// H1, with an unknown for each sheet.
  QuotientSpace classes;

  Index crossing(Arc arc) const { return crossings[arc / 2] ^ (arc & 1); }
};

/// Joins edges into sheets, by a union-find with signs.
class SheetBuilder {
 public:
  SheetBuilder(const Forest& forest, const Zp& field)
      : field_(field), none_(static_cast<Index>(forest.has_edge.size())), links_(none_ + 1) {
    for (Index edge = 0; edge <= none_; ++edge)
      links_[edge] = 2 * (edge < none_ && !forest.has_edge[edge] ? edge : none_);
  }

  /// Takes the boundary of a polygon, and leaves the vector in any state.
  void add(Terms<Zp>& boundary) {
    for (auto& [edge, value] : boundary) {
      const Arc root = find(static_cast<Index>(edge));
      edge = root / 2;
      value = edge == none_ ? 0 : root % 2 == 0 ? value : field_.negate(value);
    }
    std::erase_if(boundary, [](const auto& term) { return term.coefficient == 0; });
    if (boundary.empty()) return;
    collect(field_, boundary);
    if (boundary.size() == 1) {
      links_[boundary[0].cell] = 2 * none_;
    } else if (boundary.size() == 2 &&
               are_alike(boundary[0].coefficient, boundary[1].coefficient)) {
      const bool flips = boundary[0].coefficient == boundary[1].coefficient;
      links_[boundary[1].cell] = static_cast<Arc>(2 * boundary[0].cell + (flips ? 1 : 0));
    } else if (!boundary.empty()) {
      junctions_.insert(junctions_.end(), boundary.begin(), boundary.end());
      junctions_.push_back({});
    }
  }

  Sheets finish(const Execution& execution) && {
    // A polygon with three sheets may have fewer, now that all polygons are known.
    for (std::size_t before = SIZE_MAX; junctions_.size() < before - before / 16;) {
      before = junctions_.size();
      for_each_junction(execution, [&](Terms<Zp>& boundary) { add(boundary); });
    }
    std::vector<Index> crossings(none_ + 1);
    Index count = 1;
    for (Index edge = 0; edge < none_; ++edge) {
      const Arc root = find(edge);
      if (root / 2 == edge) crossings[edge] = 2 * count++;
      if (root / 2 != none_) crossings[edge] = crossings[root / 2] ^ (root & 1);
    }
    QuotientSpace classes(count, field_);
    classes.divide_by({{0, 1}}, false);
    for_each_junction(execution, [&](Terms<Zp>& boundary) {
      for (auto& [edge, value] : boundary) {
        if (crossings[edge] % 2 == 1) value = field_.negate(value);
        edge = crossings[edge] / 2;
      }
      classes.divide_by(boundary, false);
    });
    return {std::move(crossings), std::move(classes)};
  }

 private:
  bool are_alike(std::int64_t a, std::int64_t b) const { return a == b || a == field_.negate(b); }

  /// The arc that stands for the sheet of an edge: one of its first edge, or of `none_`.
  Arc find(Index edge) {
    Arc arc = 2 * edge;
    while (links_[arc / 2] / 2 != arc / 2) {
      Arc& link = links_[arc / 2];
      link = links_[link / 2] ^ (link & 1);
      arc = link ^ (arc & 1);
    }
    return arc;
  }

  template <class Visit>
  void for_each_junction(const Execution& execution, Visit visit) {
    Ticker ticker(execution, "joining cuts", junctions_.size());
    Terms<Zp> boundary;
    for (const auto& term : std::exchange(junctions_, {})) {
      ticker.step(16);
      if (term.coefficient != 0) {
        boundary.push_back(term);
      } else {
        visit(boundary);
        boundary.clear();
      }
    }
  }

  Zp field_;
  Index none_;
  std::vector<Arc> links_;
  Terms<Zp> junctions_;  // Boundaries where three sheets or more meet. A zero term ends each.
};

template <class Ring>
Sheets sheets_of(const CellView<Ring>& view, const Graph& graph, const Forest& forest,
                 const Zp& field, const Execution& execution) {
  SheetBuilder builder(forest, field);
  Ticker ticker(execution, "finding cuts", view.complex.size(2));
  Terms<Zp> boundary;
  view.complex.for_each_cell(2, [&](Cell polygon) {
    boundary.clear();
    view.for_each_face(2, polygon, graph.edges, [&](Index edge, const auto& incidence) {
      if (!forest.has_edge[edge])
        boundary.push_back({edge, residue(view.complex.ring(), incidence, field)});
    });
    builder.add(boundary);
    ticker.step();
  });
  return std::move(builder).finish(execution);
}

}  // namespace lambda_at::detail
