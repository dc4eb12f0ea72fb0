#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/gmsh_elements.hpp>
#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at::detail {

/// The nodes, elements and groups of a Gmsh file, which all its versions give alike.
class GmshBuilder {
 public:
  /// For a group whose name comes with no dimension, as it does before version 2.1.
  static constexpr int any_dimension = -1;

  explicit GmshBuilder(MeshFields& in) : in_(in) {}

  /// Files with several views repeat their nodes.
  void add_node(NodeNumber number, const Point& position) {
    const auto known = mesh_.find_node(number);
    if (!known || mesh_.position(*known) != position)
      in_.located([&] { mesh_.add_node(number, position); });
  }

  GmshElement element_type(std::int64_t number) const {
    const auto type = types_.find(number);
    if (type == types_.end())
      in_.fail("elements of type " + std::to_string(number) + " cannot be read");
    return type->second;
  }

  /// Reads the nodes of an element, and returns its place.
  Index read_element(std::int64_t tag, const GmshElement& type, FieldType field) {
    in_.read_list(nodes_, type.node_count, field, "a node of an element");
    try {
      const auto& n = nodes_;
      if (type.kind == CellKind::polyhedron)
        return mesh_.add_polyhedron(
            {{n[0], n[3], n[2], n[1]}, {n[0], n[1], n[3]}, {n[1], n[2], n[3]}});
      drop_inner_nodes(mesh_, type.kind, nodes_);
      return mesh_.add_element(type.kind, nodes_);
    } catch (const InputError& error) {
      in_.fail("element " + std::to_string(tag) + ": " + error.what());
    }
  }

  /// The number 0 is no group, and a minus sign only gives an orientation.
  void add_to_group(int dimension, std::int64_t number, Index element) {
    if (number == 0) return;
    groups_[{dimension, number < 0 && number > INT64_MIN ? -number : number}].push_back(element);
  }

  void name_group(int dimension, std::int64_t number, std::string name) {
    names_[{dimension, number}] = std::move(name);
    if (dimension != any_dimension) groups_.try_emplace({dimension, number});
  }

  Mesh finish() {
    for (auto& [key, elements] : groups_) {
      const auto [dimension, number] = key;
      const Key named = names_.contains(key) ? key : Key{any_dimension, number};
      mesh_.add_group({dimension, number, names_[named], std::move(elements)});
    }
    return std::move(mesh_);
  }

 private:
  using Key = std::pair<int, std::int64_t>;

  MeshFields& in_;
  std::map<std::int64_t, GmshElement> types_ = gmsh_elements();
  Mesh mesh_;
  std::map<Key, std::vector<Index>> groups_;
  std::map<Key, std::string> names_;
  std::vector<NodeNumber> nodes_;
};

inline int read_gmsh_dimension(MeshFields& in) {
  const std::uint64_t dimension = in.count(int32_field, "a dimension");
  if (dimension > 3) in.unexpected(std::to_string(dimension), "a dimension from 0 to 3");
  return static_cast<int>(dimension);
}

}  // namespace lambda_at::detail
