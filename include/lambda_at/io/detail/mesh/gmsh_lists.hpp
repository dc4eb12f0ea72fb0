#pragma once

// The sections of Gmsh's versions 1 and 2, which are plain lists.

#include <cstdint>
#include <string>
#include <vector>

#include <lambda_at/io/detail/mesh/gmsh_builder.hpp>

namespace lambda_at::detail {

inline void read_gmsh_node_list(MeshFields& in, GmshBuilder& mesh, bool is_parametric) {
  const std::uint64_t count = in.text_count("the number of nodes");
  in.start_data();
  in.require(count, 4, 28, "nodes");
  for (std::uint64_t i = 0; i < count; ++i) {
    const NodeNumber number = in.integer(int32_field, "a node number");
    mesh.add_node(number, in.point(double_field, "a coordinate"));
    if (!is_parametric) continue;
    const auto dimension = static_cast<std::uint64_t>(read_gmsh_dimension(in));
    in.skip(1, int32_field, "an entity");
    in.skip(dimension % 3, double_field, "a parameter");
  }
}

inline void read_gmsh_element_list(MeshFields& in, GmshBuilder& mesh, bool is_version_1) {
  std::uint64_t left = in.text_count("the number of elements");
  in.start_data();
  in.require(left, 4, 8, "elements");
  std::vector<std::int64_t> tags;
  const auto read_element = [&](std::int64_t number, const GmshElement& type, std::uint64_t count) {
    in.read_list(tags, count, int32_field, "a tag of an element");
    const Index element = mesh.read_element(number, type, int32_field);
    if (count > 0) mesh.add_to_group(dimension_of(type.kind), tags[0], element);
    --left;
  };
  const auto read_type = [&] {
    return mesh.element_type(in.integer(int32_field, "an element type"));
  };

  while (left > 0 && !in.is_binary()) {
    const std::int64_t number = in.integer(int32_field, "an element number");
    const GmshElement type = read_type();
    read_element(number, type, is_version_1 ? 3 : in.count(int32_field, "the number of tags"));
  }
  while (left > 0) {
    const GmshElement type = read_type();
    const std::uint64_t count = in.count(int32_field, "the size of a block");
    const std::uint64_t tag_count = in.count(int32_field, "the number of tags");
    if (count > left) {
      in.fail("a block has " + std::to_string(count) + " elements, but only " +
              std::to_string(left) + " are left");
    }
    for (std::uint64_t i = 0; i < count; ++i)
      read_element(in.integer(int32_field, "an element number"), type, tag_count);
  }
}

}  // namespace lambda_at::detail
