#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/complex/cell_kind.hpp>
#include <lambda_at/complex/detail/mesh/polyhedra.hpp>
#include <lambda_at/complex/physical_group.hpp>
#include <lambda_at/complex/placement.hpp>

namespace lambda_at {

/// The number that a file gives a node. Numbers need not be consecutive or in order.
using NodeNumber = std::int64_t;

/// Nodes, elements and physical groups, as a file lists them. MeshComplex makes cells of them.
///
/// Nodes and elements have places, which count from 0 in the order that they were added. Reading is
/// safe from several threads at once. Adding ends the life of the spans and references handed out.
class Mesh {
 public:
  /// Adds a node. Throws InputError if its number is taken.
  void add_node(NodeNumber number, const Point& position = {}) {
    if (find_node(number)) throw InputError("node " + std::to_string(number) + " is given twice");
    const Index place = detail::checked_index(numbers_.size());
    const auto slot = static_cast<std::uint64_t>(number);
    if (slot < 16 * std::uint64_t{place} + (1 << 20)) {
      if (slot >= dense_places_.size()) dense_places_.resize(slot + 1, detail::no_index);
      dense_places_[slot] = place;
    } else {
      sparse_places_.emplace(number, place);
    }
    numbers_.push_back(number);
    positions_.push_back(position);
  }

  /// Adds an element by the numbers of its corners, in the order of CellKind, and returns its
  /// place. Throws InputError, naming the element, for an unknown node or the wrong number of
  /// corners.
  Index add_element(CellKind kind, const std::vector<NodeNumber>& corners) {
    if (kind == CellKind::polygon ? corners.empty() : corners.size() != corner_count(kind))
      refuse(kind, corners, "has the wrong number of corners");
    if (kind == CellKind::polyhedron) refuse(kind, corners, "must be given by its faces");
    scratch_.clear();
    for (const NodeNumber number : corners) scratch_.push_back(place_of(number, kind, corners));
    return store(kind, scratch_);
  }

  /// Adds a solid by its faces, and returns its place. The first face gives the orientation, and
  /// the others may run either way. Throws InputError for an unknown node, or unless the faces
  /// close up like a sphere.
  Index add_polyhedron(const std::vector<std::vector<NodeNumber>>& faces) {
    detail::Shell shell;
    for (const auto& face : faces) {
      scratch_.clear();
      for (const NodeNumber number : face)
        scratch_.push_back(place_of(number, CellKind::polygon, face));
      if (auto tight = detail::tightened(scratch_); !tight.empty())
        shell.push_back(std::move(tight));
    }
    const detail::Walk places = detail::corners_of(shell);
    if (!detail::orient_as_sphere(shell)) {
      std::vector<NodeNumber> corners;
      for (const Index place : places) corners.push_back(numbers_[place]);
      refuse(CellKind::polyhedron, corners, "has faces that do not close up like a sphere");
    }
    shells_.emplace(element_count(), std::move(shell));
    return store(CellKind::polyhedron, places);
  }

  /// Adds a physical group. Throws InputError if one of its elements does not exist.
  void add_group(PhysicalGroup group) {
    for (const Index element : group.elements) {
      if (element < element_count()) continue;
      throw InputError("physical group " + std::to_string(group.number) + " has the element " +
                       std::to_string(element) + ", which does not exist");
    }
    groups_.push_back(std::move(group));
  }

  /// The number of nodes, whether elements use them or not.
  Index node_count() const { return static_cast<Index>(numbers_.size()); }
  /// The number of the node at a place.
  NodeNumber node_number(Index node) const { return numbers_[node]; }
  /// The coordinates of the node at a place.
  const Point& position(Index node) const& { return positions_[node]; }
  /// Of a temporary, a copy.
  Point position(Index node) const&& { return position(node); }
  /// The place of the node with this number, if there is one.
  std::optional<Index> find_node(NodeNumber number) const {
    const auto slot = static_cast<std::uint64_t>(number);
    if (slot < dense_places_.size() && dense_places_[slot] != detail::no_index)
      return dense_places_[slot];
    const auto found = sparse_places_.find(number);
    return found == sparse_places_.end() ? std::nullopt : std::optional(found->second);
  }

  /// The number of elements.
  Index element_count() const { return corners_.size(); }
  /// The kind that an element was added as.
  CellKind kind(Index element) const { return kinds_[element]; }
  /// The places of an element's corners. Those of a polyhedron are in increasing order.
  std::span<const Index> corners(Index element) const& { return corners_[element]; }
  /// Of a temporary, a copy.
  std::vector<Index> corners(Index element) const&& {
    return {corners(element).begin(), corners(element).end()};
  }
  /// The faces of a solid element, oriented alike, by the places of their corners; otherwise none.
  std::vector<std::vector<Index>> faces(Index element) const {
    if (dimension_of(kind(element)) < 3) return {};
    if (kind(element) == CellKind::polyhedron) return shells_.at(element);
    return detail::shell_of(kind(element), corners(element));
  }

  /// The physical groups.
  const std::vector<PhysicalGroup>& groups() const& { return groups_; }
  /// Of a temporary, a copy.
  std::vector<PhysicalGroup> groups() const&& { return groups(); }
  /// The places of the elements in these groups, in increasing order. One entry may list several,
  /// with commas between. Throws InputError, listing
  /// the groups that there are, for one that is unknown or ambiguous; and for one with no elements.
  std::vector<Index> elements_of(const GroupNames& names) const {
    std::vector<bool> chosen(element_count());
    for (const Label& name : split_at_commas(names)) {
      bool is_empty = true;
      for (const PhysicalGroup* group : detail::groups_called(groups_, name)) {
        for (const Index element : group->elements) chosen[element] = true;
        is_empty &= group->elements.empty();
      }
      if (is_empty) {
        throw InputError(
            "the physical group \"" + name.to_string() +
            "\" has no elements; Gmsh loses them if it saves version 2 with Mesh.SaveAll");
      }
    }
    std::vector<Index> elements;
    for (Index element = 0; element < element_count(); ++element) {
      if (chosen[element]) elements.push_back(element);
    }
    return elements;
  }

 private:
  /// Commas part the groups, unless one has just that name.
  GroupNames split_at_commas(const GroupNames& entries) const {
    GroupNames names;
    for (const Label& entry : entries) {
      const std::string text = entry.to_string();
      const auto is_named = [&](const PhysicalGroup& group) { return group.name == text; };
      if (entry.is_number() || std::any_of(groups_.begin(), groups_.end(), is_named)) {
        names.push_back(entry);
        continue;
      }
      for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
        start = std::min(text.find_first_not_of(' ', start), text.size());
        end = std::min(text.find(',', start), text.size());
        names.emplace_back(text.substr(start, end - start));
      }
    }
    return names;
  }

  [[noreturn]] static void refuse(CellKind kind, const std::vector<NodeNumber>& corners,
                                  const std::string& cause) {
    CellName name(corners.begin(), corners.begin() + std::min<std::ptrdiff_t>(ssize(corners), 20));
    if (name.size() < corners.size()) name.emplace_back("...");
    throw InputError("the " + to_string(kind) + " " + to_string(name) + " " + cause);
  }

  Index place_of(NodeNumber number, CellKind kind, const std::vector<NodeNumber>& corners) const {
    const auto place = find_node(number);
    if (!place) refuse(kind, corners, "has the unknown node " + std::to_string(number));
    return *place;
  }

  Index store(CellKind kind, detail::Row places) {
    corners_.add(places);
    kinds_.push_back(kind);
    return element_count() - 1;
  }

  std::vector<NodeNumber> numbers_;
  std::vector<Point> positions_;
  std::vector<Index> dense_places_;
  std::map<NodeNumber, Index> sparse_places_;
  std::vector<CellKind> kinds_;
  detail::Rows corners_;
  std::map<Index, detail::Shell> shells_;
  std::vector<PhysicalGroup> groups_;
  detail::Walk scratch_;
};

}  // namespace lambda_at
