#pragma once

// A mesh whose sides are glued. Joining the nodes is not enough where a period is only one or two
// elements long: edges that stay apart then have the same ends. So the cells themselves are glued.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/io/detail/mesh/merged_nodes.hpp>

namespace lambda_at::detail {

/// One point, curve or surface is a copy of another.
struct PeriodicLink {
  int dimension = 0;
  std::map<NodeNumber, NodeNumber> original_of{};
};

struct PeriodicMesh {
  Mesh mesh;
  bool has_links = false;
  std::vector<PeriodicLink> links{};  // Read only if they are to be applied.
};

class GluedCells {
 public:
  GluedCells(const MeshComplex& cells, const std::vector<PeriodicLink>& links) : cells_(cells) {
    std::multimap<NodeNumber, const PeriodicLink*> links_at;
    for (const PeriodicLink& link : links) {
      for (const auto& pair : link.original_of) links_at.emplace(pair.first, &link);
    }
    const auto pair = relative_to_boundary(cells);
    for (int q = 0; q <= cells.dimension(); ++q) {
      classes_.emplace_back(cells.size(q));
      for (Cell cell = 0; cell < cells.size(q); ++cell) {
        const std::vector<Cell> corners = cells.vertices(q, cell);
        const auto [first, last] = links_at.equal_range(cells.node_number(corners[0]));
        // A chord of a curved side has its corners on the side, but is no part of it.
        const auto is_outer = [&](Cell corner) { return pair.in_subcomplex(0, corner); };
        const bool is_chord =
            !pair.in_subcomplex(q, cell) && std::all_of(corners.begin(), corners.end(), is_outer);
        for (auto link = first; link != last; ++link) {
          const int dimension = link->second->dimension;
          if (q <= dimension && !(is_chord && dimension < cells.dimension()))
            glue(q, cell, *link->second);
        }
      }
    }
  }

  /// The mesh with its nodes joined, if that has the same cells.
  std::optional<MeshComplex> as_mesh(const GroupNames& domain, const Execution& execution) {
    SignedClasses nodes(cells_.mesh().node_count());
    for (Index vertex = 0; vertex < cells_.size(0); ++vertex)
      nodes.join(cells_.node(vertex), cells_.node(classes_[0].root(vertex)));
    for (Cell edge = 0; edge < cells_.size(1); ++edge) {
      const std::vector<Cell> ends = cells_.vertices(1, edge);
      if (nodes.root(cells_.node(ends[0])) == nodes.root(cells_.node(ends[1]))) return std::nullopt;
    }
    MeshComplex joined(with_nodes_joined(cells_.mesh(), nodes), domain, execution);
    if (joined.degenerate_count() != cells_.degenerate_count()) return std::nullopt;
    for (int q = 0; q <= cells_.dimension(); ++q) {
      std::uint64_t count = 0;
      for (Index cell = 0; cell < cells_.size(q); ++cell)
        count += of(q).root(cell) == cell ? 1U : 0U;
      if (count != joined.size(q)) return std::nullopt;
    }
    return joined;
  }

  /// A cell has the name of the first of its class.
  ChainComplex<> as_chain_complex() {
    ChainComplex<> complex;
    std::vector<Cell> lower;
    for (int q = 0; q <= cells_.dimension(); ++q) {
      std::vector<Cell> numbers(cells_.size(q));
      for (Index cell = 0; cell < cells_.size(q); ++cell) {
        if (of(q).root(cell) != cell) continue;
        std::vector<Term<Integer>> faces;
        const auto add = [&](Cell face, int incidence) {
          const auto [root, sign] = of(q - 1).find(static_cast<Index>(face));
          faces.push_back({lower[root], incidence * sign});
        };
        if (q > 0) cells_.for_each_face(q, cell, add);
        // A polygon and a solid can have the same corners.
        CellName name = cells_.name(q, cell);
        while (complex.find(name)) name.emplace_back("'");
        numbers[cell] = complex.add_cell(q, std::move(faces), name);
      }
      lower = std::move(numbers);
    }
    return complex;
  }

 private:
  SignedClasses& of(int degree) { return classes_[static_cast<std::size_t>(degree)]; }

  void glue(int degree, Cell cell, const PeriodicLink& link) {
    CellName name = cells_.name(degree, cell);
    for (Label& corner : name) {
      const auto original = link.original_of.find(corner.number());
      if (original == link.original_of.end()) return;
      corner = original->second;
    }
    const auto image = cells_.find(degree, name);
    if (image &&
        !of(degree).join(static_cast<Index>(cell), static_cast<Index>(image->cell), image->sign))
      throw InputError("$Periodic folds the cell " + to_string(name) + " onto itself");
  }

  MeshComplex cells_;
  std::vector<SignedClasses> classes_;
};

}  // namespace lambda_at::detail
