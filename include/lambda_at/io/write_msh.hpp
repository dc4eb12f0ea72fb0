#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/draw/drawing.hpp>

namespace lambda_at {

namespace detail {

/// Turns an element over. A point has no other orientation.
inline void reverse_element(CellKind kind, std::vector<Corner>& corners) {
  if (kind == CellKind::prism || kind == CellKind::hexahedron) {
    std::rotate(corners.begin(), corners.begin() + ssize(corners) / 2, corners.end());
  } else {
    std::reverse(corners.begin(), corners.end() - (dimension_of(kind) == 3 ? 1 : 0));
  }
}

/// Chains as physical groups, numbered from 1.
class MshGroups {
 public:
  explicit MshGroups(const Geometry& geometry) : geometry_(geometry) {}

  void add(const std::string& name, const Chain<>& chain) {
    add_nodes(nodes_, chain, geometry_);
    const int q = chain.degree();
    names_ += std::to_string(q) + ' ' + std::to_string(++group_count_) + " \"" + name + "\"\n";
    for (const auto& [cell, coefficient] : chain) {
      if (abs(coefficient) > most_copies) {
        throw LimitError(name + " has the coefficient " + coefficient.to_string() +
                         ", and a Gmsh file would need as many copies of that element");
      }
      const CellKind kind = geometry_.kind(q, cell);
      std::vector<Corner> corners = geometry_.corners(q, cell);
      if (coefficient < 0) reverse_element(kind, corners);
      for (std::int64_t copies = abs(coefficient).to_int64(); copies > 0; --copies) {
        if (kind != CellKind::polygon) add_element(kind, corners);
        for (std::size_t i = 2; kind == CellKind::polygon && i < corners.size(); ++i)
          add_element(CellKind::triangle, {corners[0], corners[i - 1], corners[i]});
      }
    }
  }

  void write(std::ostream& out) const {
    out << "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
        << "$PhysicalNames\n"
        << std::to_string(group_count_) << '\n'
        << names_ << "$EndPhysicalNames\n"
        << "$Nodes\n"
        << std::to_string(nodes_.size()) << '\n';
    for (const auto& [node, position] : nodes_)
      out << std::to_string(node) << ' ' << decimals(position) << '\n';
    out << "$EndNodes\n$Elements\n"
        << std::to_string(element_count_) << '\n'
        << elements_ << "$EndElements\n";
    if (const std::string notes = coordinate_notes(geometry_); !notes.empty())
      out << "$Comments\n" << notes.substr(1) << "\n$EndComments\n";
  }

 private:
  static constexpr int most_copies = 1000;

  void add_element(CellKind kind, const std::vector<Corner>& corners) {
    constexpr std::array<int, 9> type_of_kind{15, 1, 2, 3, 0, 4, 7, 6, 5};
    const std::string group = ' ' + std::to_string(group_count_);
    elements_ += std::to_string(++element_count_) + ' ' +
                 std::to_string(type_of_kind[static_cast<std::size_t>(kind)]) + " 2" + group +
                 group;
    for (const Corner& corner : corners) elements_ += ' ' + std::to_string(corner.node);
    elements_ += '\n';
  }

  const Geometry& geometry_;
  Nodes nodes_;
  std::string names_;
  std::string elements_;
  std::size_t group_count_ = 0;
  std::size_t element_count_ = 0;
};

}  // namespace detail

/// Writes a Gmsh file of version 2.2, on the nodes of the geometry. Each cycle is a physical group
/// with the generator's name, and its place in the list, from 1, as its number. The cocycles that
/// the generators have come next, named like `H1_3_cocycle`. A last section of comments has the
/// geometry's space and unit, if they are known.
///
/// A cell with the coefficient -2 is written twice, reversed. A polygon of five corners or more is
/// a fan of triangles. Before it writes, it throws InputError for a cell above degree 3 or a
/// general polyhedron, and LimitError for a coefficient past 1000. The caller checks the stream.
inline void write_msh(std::ostream& out, const std::vector<Generator>& generators,
                      const Geometry& geometry) {
  detail::MshGroups groups(geometry);
  for (const Generator& generator : generators) groups.add(generator.name(), generator.cycle);
  for (const Generator& generator : generators) {
    if (generator.cocycle) groups.add(generator.name() + "_cocycle", *generator.cocycle);
  }
  groups.write(out);
}

}  // namespace lambda_at
