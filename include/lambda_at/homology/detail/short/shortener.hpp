#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include <lambda_at/homology/detail/short/local_moves.hpp>
#include <lambda_at/homology/detail/short/loop_search.hpp>
#include <lambda_at/homology/detail/short/new_basis_stage.hpp>
#include <lambda_at/homology/detail/short/walls.hpp>

namespace lambda_at::detail {

/// Picks the way to shorten each degree, and collects what comes of it.
template <class Ring>
class Shortener {
  using Chains = std::vector<Chain<Ring>>;

 public:
  Shortener(const Homology<Ring>& homology, const CellView<Ring>& view, const Execution& execution)
      : homology_(homology),
        maps_(Access::classes(homology).maps()),
        view_(view),
        execution_(execution),
        changes_(homology.dimension()) {}

  void shorten(int q) {
    Chains proposals = homology_.betti(q) > 0 ? propose(q) : Chains();
    if (!proposals.empty()) exchange(q, std::move(proposals));
    move_the_rest(q);
  }

  LambdaChainContraction<Ring> finish() {
    return contraction_of<Ring>(
        maps_.source(),
        {std::make_shared<NewBasisStage<Ring>>(maps_, std::move(changes_)), maps_.target()});
  }

  /// By generator of degree 0, once that degree is done. Empty if the edges make no graph.
  std::vector<std::uint64_t> component_sizes;

 private:
  Chains propose(int q) {
    if (q > 1) return q + 1 == homology_.dimension() ? walls_of(view_, execution_) : Chains();
    if (!graph_) graph_ = graph_of(view_, execution_);
    if (!graph_) return {};
    if (!forest_)
      forest_.emplace(*graph_, view_.image != nullptr ? 2 * view_.image->grid.axis_count() : 0);
    return q == 0 ? roots() : short_loops(view_, *graph_, *forest_, execution_);
  }

  /// A vertex of each component that is off the ground, the largest first.
  Chains roots() {
    const std::vector<std::uint64_t> sizes = sizes_of_components();
    std::vector<std::size_t> order(sizes.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    sort_by(order, [&](std::size_t i) { return -static_cast<double>(sizes[i]); });
    Chains vertices;
    for (const std::size_t i : order) {
      const Cell root = graph_->vertices.cell(forest_->roots[i]);
      vertices.push_back(Chain<Ring>::of(0, root, maps_.ring()));
      component_sizes.push_back(sizes[i]);
    }
    if (Access::has_base_point(homology_)) {
      for (std::size_t i = 1; i < vertices.size(); ++i) vertices[i] -= vertices[0];
      vertices.erase(vertices.begin());
      component_sizes.erase(component_sizes.begin());
    }
    return vertices;
  }

  std::vector<std::uint64_t> sizes_of_components() const {
    std::vector<std::uint64_t> sizes(forest_->roots.size());
    if (view_.image == nullptr || view_.image->topology.connectivity == Connectivity::face) {
      for (const Index component : forest_->component) ++sizes[component];
      return sizes;
    }
    const Grid& grid = view_.image->grid;
    view_.complex.for_each_cell(homology_.dimension(), [&](Cell voxel) {
      GridCell corner = grid.cell(voxel);
      corner.type = 0;
      for (std::size_t a = 0; a < grid.axis_count(); ++a) --corner.corner[a];
      const Cell vertex = grid.number(corner);
      if (graph_->vertices.has(vertex)) ++sizes[forest_->component[graph_->vertices.rank(vertex)]];
    });
    return sizes;
  }

  /// Makes as many of the cycles as it can the free generators, early ones first.
  void exchange(int q, Chains cycles) {
    BasisExchange<Ring> exchange(maps_.target(), q);
    std::vector<Proposal<Ring>> proposals = with_images(std::move(cycles));
    std::vector<Proposal<Ring>> basis = largest_first(proposals);
    if (!exchange.prove(basis, execution_)) {
      Ticker ticker(execution_, "completing the basis", 1);
      for (Terms<Ring>& missing : exchange.thin_out(proposals, execution_)) {
        const Chain<Ring> old = maps_.g({q, std::move(missing), maps_.ring()});
        const Chain<Ring> cycle = LocalMoves<Ring>::run(view_, old, ticker).cycle;
        proposals.push_back({cycle, maps_.f(cycle)});
      }
      basis = largest_first(std::move(proposals));
      if (!exchange.prove(basis, execution_)) throw std::logic_error("a completed basis is none");
    }
    for (std::size_t i = 0; i < basis.size(); ++i)
      changes_[q].cycles.emplace(exchange.free_cells()[i], std::move(basis[i].cycle));
    changes_[q].exchange = std::move(exchange);
  }

  std::vector<Proposal<Ring>> with_images(Chains cycles) const {
    std::vector<Proposal<Ring>> proposals;
    for (Chain<Ring>& cycle : cycles) proposals.push_back({cycle, Chain<Ring>(0, maps_.ring())});
    Ticker ticker(execution_, "proving the basis", proposals.size());
    execution_.for_each(proposals.size(), [&](std::size_t i) {
      auto& [cycle, image] = proposals[i];
      if (!homology_.is_cycle(cycle)) throw std::logic_error("a proposed cycle is none");
      image = maps_.f(cycle);
      ticker.step_in_parallel();
    });
    return proposals;
  }

  std::vector<Proposal<Ring>> largest_first(std::vector<Proposal<Ring>> proposals) const {
    sort_by(proposals, [&](const Proposal<Ring>& one) { return -view_.measure(one.cycle); });
    return proposals;
  }

  void move_the_rest(int q) {
    // No cycle of the top degree can move.
    if (q == homology_.dimension()) return;
    NewCycles<Ring>& change = changes_[q];
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < maps_.target().size(q); ++cell) {
      const bool is_witness = maps_.target().boundary_matrix(q).column(cell).size() > 0;
      if (!is_witness && !change.cycles.contains(cell)) cells.push_back(cell);
    }
    Ticker ticker(execution_, "moving cycles", cells.size());
    for (const Cell cell : cells) {
      auto [cycle, swept] =
          LocalMoves<Ring>::run(view_, maps_.g(Chain<Ring>::of(q, cell, maps_.ring())), ticker);
      change.cycles.emplace(cell, std::move(cycle));
      change.swept.emplace(cell, std::move(swept));
      ticker.step();
    }
  }

  const Homology<Ring>& homology_;
  const LambdaChainContraction<Ring>& maps_;
  const CellView<Ring>& view_;
  const Execution& execution_;
  Graded<NewCycles<Ring>> changes_;
  std::optional<Graph> graph_;
  std::optional<Forest> forest_;
};

}  // namespace lambda_at::detail
