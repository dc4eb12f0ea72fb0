#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <lambda_at/complex/detail/mesh/mesh_cells.hpp>
#include <lambda_at/complex/mesh.hpp>
#include <lambda_at/complex/pair.hpp>

namespace lambda_at {

/// The elements of a mesh, of any mix of kinds, and all their faces.
///
/// Elements and faces with the same corners, joined in the same way, are one cell. Nodes that no
/// element uses are left out. An element that repeats a corner is what it collapses to: the
/// hexahedron 1 2 3 3 4 5 6 6 is a prism, and the triangle 1 2 2 is a line.
///
/// A cell is named by the numbers of its corners, in the order of CellKind, which gives its
/// orientation. An edge runs to its higher node number. A polygon starts at its least number and
/// goes towards the lesser neighbour. A solid is oriented as the mesh first gives it, and its
/// boundary is its faces as seen from outside. A polyhedron's corners are in increasing order.
///
/// The complex never changes, so it is cheap to copy and safe to share between threads. The spans
/// and references that it hands out last as long as any copy.
class MeshComplex : public detail::SoundByConstruction<MeshComplex> {
 public:
  /// From all the elements, or from those of the physical groups in `domain` if it is not empty.
  /// The time is about linear. Throws as `Mesh::elements_of` does.
  explicit MeshComplex(Mesh mesh = {}, const GroupNames& domain = {},
                       const Execution& execution = {})
      : mesh_(std::make_shared<Mesh>(std::move(mesh))),
        cells_(std::make_shared<detail::MeshCells>(*mesh_, chosen(*mesh_, domain), execution)) {}

  /// The whole mesh, whatever the domain.
  const Mesh& mesh() const& { return *mesh_; }
  /// Of a temporary, a copy.
  Mesh mesh() const&& { return mesh(); }

  /// The greatest dimension of a cell, or -1.
  int dimension() const {
    int top = 3;
    while (top >= 0 && size(top) == 0) --top;
    return top;
  }

  /// The number of cells of a degree.
  std::uint64_t size(int degree) const {
    if (degree == 0) return cells_->node_of.size();
    if (degree == 1) return cells_->edge_ends.size() / 2;
    if (degree == 2) return cells_->polygons.size();
    return degree == 3 ? cells_->solid_kinds.size() : 0;
  }

  /// Calls visit(face, incidence) once for each face whose incidence is not 0, for degree ≥ 1.
  template <class Visit>
  void for_each_face(int degree, Cell cell, Visit visit) const {
    if (is_regular()) return for_each_use(degree, cell, visit);
    std::map<Cell, int> sums;
    for_each_use(degree, cell, [&](Cell face, int sign) { sums[face] += sign; });
    for (const auto& [face, incidence] : sums) {
      if (incidence != 0) visit(face, incidence);
    }
  }

  /// The kind of a cell. A polygon of three or four corners is a triangle or a quadrangle.
  CellKind kind(int degree, Cell cell) const {
    if (degree < 2) return degree == 0 ? CellKind::point : CellKind::line;
    if (degree == 3) return cells_->solid_kinds[cell];
    const std::size_t corners = cells_->polygons[cell].size();
    if (corners > 4) return CellKind::polygon;
    return corners == 3 ? CellKind::triangle : CellKind::quadrangle;
  }

  /// The cells of degree 0 at the corners of a cell, in the order of its name. They are numbered by
  /// increasing node number.
  std::vector<Cell> vertices(int degree, Cell cell) const {
    if (degree == 0) return {cell};
    if (degree == 1) return {cells_->edge_ends[2 * cell], cells_->edge_ends[2 * cell + 1]};
    const detail::Row corners = (degree == 2 ? cells_->polygons : cells_->solid_corners)[cell];
    return {corners.begin(), corners.end()};
  }

  /// The place in `mesh()` of the node that a cell of degree 0 is.
  Index node(Cell vertex) const { return cells_->node_of[vertex]; }
  /// The number of that node.
  NodeNumber node_number(Cell vertex) const { return mesh_->node_number(node(vertex)); }
  /// The coordinates of that node.
  const Point& position(Cell vertex) const& { return mesh_->position(node(vertex)); }
  /// Of a temporary, a copy.
  Point position(Cell vertex) const&& { return position(vertex); }

  /// The node numbers of a cell's corners.
  CellName name(int degree, Cell cell) const {
    CellName result;
    for (const Cell vertex : vertices(degree, cell)) result.emplace_back(node_number(vertex));
    return result;
  }

  /// The cell of a degree with these corners, in any order that its kind allows, and the sign of
  /// that order. Logarithmic time.
  std::optional<OrientedCell> find(int degree, const CellName& name) const {
    detail::Walk corners;
    for (const Label& label : name) {
      const auto place = label.is_number() ? mesh_->find_node(label.number()) : std::nullopt;
      if (!place || cells_->vertex_of[*place] == detail::no_index) return std::nullopt;
      corners.push_back(cells_->vertex_of[*place]);
    }
    return cells_->find(degree, std::move(corners));
  }

  /// The same in any degree. Should a polygon and a solid both fit, this is the polygon.
  std::optional<OrientedCell> find(const CellName& name) const {
    if (name.size() < 3) return find(static_cast<int>(name.size()) - 1, name);
    const auto polygon = find(2, name);
    return polygon ? polygon : find(3, name);
  }

  /// The number of elements that repeat a corner.
  std::uint64_t degenerate_count() const { return cells_->degenerate_count; }

  /// False if a cell touches itself, as a polygon does that reaches a hole along a doubled edge.
  /// Such a cell is glued on as its corners say. Otherwise every incidence is 1 or -1.
  bool is_regular() const { return cells_->is_regular; }

  /// The complex of some physical groups of the same mesh, which it shares. It has its own cell
  /// numbers. Throws as `Mesh::elements_of` does.
  MeshComplex part(const GroupNames& groups, const Execution& execution = {}) const {
    MeshComplex result = *this;
    result.cells_ =
        std::make_shared<detail::MeshCells>(*mesh_, mesh_->elements_of(groups), execution);
    return result;
  }

 private:
  static std::vector<Index> chosen(const Mesh& mesh, const GroupNames& domain) {
    if (!domain.empty()) return mesh.elements_of(domain);
    std::vector<Index> all(mesh.element_count());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

  /// Calls visit(face, sign) each time that the boundary of a cell runs over a face.
  template <class Visit>
  void for_each_use(int degree, Cell cell, Visit visit) const {
    const detail::MeshCells& cells = *cells_;
    if (degree == 1) {
      visit(Cell{cells.edge_ends[2 * cell]}, -1);
      visit(Cell{cells.edge_ends[2 * cell + 1]}, 1);
    } else if (degree == 2) {
      Index side = cells.polygons.starts[cell];
      detail::for_each_side(cells.polygons[cell], [&](Index from, Index to) {
        visit(Cell{cells.sides[side++]}, from < to ? 1 : -1);
      });
    } else {
      for (Index k = cells.solid_faces.starts[cell]; k < cells.solid_faces.starts[cell + 1]; ++k)
        visit(Cell{cells.solid_faces.values[k]}, cells.is_inward[k] ? -1 : 1);
    }
  }

  std::shared_ptr<const Mesh> mesh_;
  std::shared_ptr<const detail::MeshCells> cells_;
};

static_assert(CellComplex<MeshComplex>);

/// The pair of a mesh and its cells that lie in these physical groups. As in Gmsh, the groups may
/// reach outside the domain, and only what is inside counts. Throws as `Mesh::elements_of` does.
inline ComplexPair<MeshComplex> relative_to_groups(const MeshComplex& domain,
                                                   const GroupNames& groups,
                                                   const Execution& execution = {}) {
  const MeshComplex part = domain.part(groups, execution);
  detail::CellSet cells = detail::no_cells_of(domain);
  for (int q = 0; q <= part.dimension(); ++q) {
    detail::Ticker ticker(execution, "finding the subcomplex", part.size(q));
    for (Cell cell = 0; cell < part.size(q); ++cell, ticker.step(64)) {
      if (const auto found = domain.find(q, part.name(q, cell))) cells[q][found->cell] = true;
    }
  }
  return detail::Access::make<ComplexPair<MeshComplex>>(domain, std::move(cells));
}

}  // namespace lambda_at
