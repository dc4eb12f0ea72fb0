#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/gmsh_builder.hpp>

namespace lambda_at::detail {

/// The sections of Gmsh's versions 4.0 and 4.1, which have a block for each geometric entity.
class GmshBlocks {
 public:
  GmshBlocks(MeshFields& in, GmshBuilder& mesh, bool is_4_0, FieldType size_field)
      : in_(in),
        mesh_(mesh),
        is_4_0_(is_4_0),
        size_field_(size_field),
        tag_field_(is_4_0 ? int32_field : size_field) {}

  void read_entities(bool are_partitioned) {
    in_.start_data();
    if (are_partitioned) {
      read_size("the number of partitions");
      in_.skip(in_.product(read_size("the number of ghosts"), 2), int32_field, "a ghost entity");
    }
    std::array<std::uint64_t, 4> counts{};
    for (std::uint64_t& count : counts) count = read_size("a number of entities");
    for (int dimension = 0; dimension <= 3; ++dimension) {
      const std::uint64_t count = counts[static_cast<std::size_t>(dimension)];
      in_.require(count, 5, 32, "entities");
      for (std::uint64_t i = 0; i < count; ++i) read_entity(dimension, are_partitioned);
    }
  }

  void read_nodes() {
    std::vector<NodeNumber> numbers;
    read_blocks("nodes", 4, 28, [&](const Block& block) {
      const auto parameters = static_cast<std::uint64_t>(block.kind != 0 ? block.entity.first : 0);
      if (!is_4_0_) in_.read_list(numbers, block.size, tag_field_, "a node number");
      for (std::uint64_t i = 0; i < block.size; ++i) {
        const NodeNumber number = is_4_0_ ? in_.integer(tag_field_, "a node number") : numbers[i];
        mesh_.add_node(number, in_.point(double_field, "a coordinate"));
        in_.skip(parameters, double_field, "a parameter");
      }
    });
  }

  void read_elements() {
    read_blocks("elements", 2, 8, [&](const Block& block) {
      const GmshElement type = mesh_.element_type(block.kind);
      const std::vector<std::int64_t>& groups = groups_of_[block.entity];
      for (std::uint64_t i = 0; i < block.size; ++i) {
        const std::int64_t number = in_.integer(tag_field_, "an element number");
        const Index element = mesh_.read_element(number, type, tag_field_);
        for (const std::int64_t group : groups)
          mesh_.add_to_group(block.entity.first, group, element);
      }
    });
  }

 private:
  using Entity = std::pair<int, std::int64_t>;  // Its dimension and its tag.

  struct Block {
    Entity entity;
    std::int64_t kind = 0;  // The type of elements, or whether nodes have parameters.
    std::uint64_t size = 0;
  };

  std::uint64_t read_size(std::string_view what) { return in_.count(size_field_, what); }

  void read_entity(int dimension, bool is_partitioned) {
    std::vector<std::int64_t>& groups =
        groups_of_[{dimension, in_.integer(int32_field, "an entity")}];
    int parent_dimension = dimension;
    if (is_partitioned) {
      parent_dimension = read_gmsh_dimension(in_);
      in_.skip(1, int32_field, "a parent entity");
      in_.skip(read_size("the number of partitions"), int32_field, "a partition");
    }
    in_.skip(dimension == 0 && !is_4_0_ ? 3 : 6, double_field, "a coordinate");
    in_.read_list(groups, read_size("the number of physical tags"), int32_field, "a physical tag");
    // A wall between partitions has the tags of what it cuts, which mean nothing in its dimension.
    if (parent_dimension != dimension) groups.clear();
    if (dimension > 0)
      in_.skip(read_size("the number of bounding entities"), int32_field, "a bounding entity");
  }

  template <class ReadBlock>
  void read_blocks(const std::string& items, std::uint64_t numbers, std::uint64_t bytes,
                   ReadBlock read_block) {
    in_.start_data();
    const std::uint64_t blocks = read_size("the number of blocks");
    const std::uint64_t total = read_size("the number of " + items);
    in_.skip(is_4_0_ ? 0 : 2, size_field_, "the least and greatest tags");
    in_.require(total, numbers, bytes, items);
    in_.require(blocks, 4, 16, "blocks");
    std::uint64_t found = 0;
    for (std::uint64_t i = 0; i < blocks; ++i) {
      Block block;
      if (is_4_0_) block.entity.second = in_.integer(int32_field, "an entity");
      block.entity.first = read_gmsh_dimension(in_);
      if (!is_4_0_) block.entity.second = in_.integer(int32_field, "an entity");
      block.kind = in_.integer(int32_field, "the type of a block");
      block.size = read_size("the size of a block");
      in_.require(block.size, numbers, bytes, items);
      read_block(block);
      found += block.size;
    }
    if (found != total) {
      in_.fail("expected " + std::to_string(total) + " " + items + ", but the blocks hold " +
               std::to_string(found));
    }
  }

  MeshFields& in_;
  GmshBuilder& mesh_;
  bool is_4_0_;
  FieldType size_field_;
  FieldType tag_field_;
  std::map<Entity, std::vector<std::int64_t>> groups_of_;
};

}  // namespace lambda_at::detail
