#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/gmsh_blocks.hpp>
#include <lambda_at/io/detail/mesh/gmsh_lists.hpp>
#include <lambda_at/io/detail/mesh/periodic_mesh.hpp>

namespace lambda_at {

namespace detail {

class GmshReader {
 public:
  GmshReader(Input& input, bool wants_links) : in_(input), mesh_(in_), wants_links_(wants_links) {}

  PeriodicMesh read() {
    while (!in_.text.at_end()) {
      const std::string title(in_.word("a section"));
      if (has_format_ && title[0] != '$') {
        in_.text.rest_of_line();  // Gmsh passes over text between sections.
        continue;
      }
      if (title[0] == '(') in_.fail("expected a Gmsh mesh, found one of ANSYS Fluent");
      if (title.size() < 2 || title[0] != '$' || title.starts_with("$End"))
        in_.unexpected(title, "a section, such as $MeshFormat or $Nodes");
      const std::string end = "$End" + title.substr(1);
      read_section(title) ? in_.expect(end) : skip_to(end);
    }
    if (!has_elements_) in_.fail("the file is cut off: expected a section $Elements");
    return {mesh_.finish(), has_links_, std::move(links_)};
  }

 private:
  /// False if the section is of no use to us.
  bool read_section(const std::string& title) {
    const bool is_elements = title == "$Elements" || title == "$ELM";
    has_elements_ |= is_elements;
    has_links_ |= title == "$Periodic";
    if (title == "$MeshFormat") {
      read_format();
    } else if (title == "$PhysicalNames") {
      read_names();
    } else if (blocks_ && (title == "$Entities" || title == "$PartitionedEntities")) {
      blocks_->read_entities(title != "$Entities");
    } else if (title == "$Nodes" || title == "$NOD" || title == "$ParametricNodes") {
      blocks_ ? blocks_->read_nodes() : read_gmsh_node_list(in_, mesh_, title[1] == 'P');
    } else if (is_elements) {
      blocks_ ? blocks_->read_elements() : read_gmsh_element_list(in_, mesh_, title == "$ELM");
    } else if (title == "$Periodic" && wants_links_) {
      read_links();
    } else {
      return false;
    }
    return true;
  }

  void read_format() {
    has_format_ = true;
    const std::string_view text = in_.word("a version");
    const double version = parse_number<double>(text).value_or(0);
    if (!(2 <= version && version < 3) && version != 4.0 && version != 4.1)
      in_.unexpected(text, "version 2.2, 4.0 or 4.1");
    const std::uint64_t encoding = in_.text_count("0 for text or 1 for binary");
    if (encoding > 1) in_.unexpected(std::to_string(encoding), "0 for text or 1 for binary");
    const std::uint64_t size = in_.text_count("the size of a number");
    if (encoding == 1) {
      if (size != 8 && (size != 4 || version < 4))
        in_.fail("binary numbers of " + std::to_string(size) + " bytes cannot be read");
      in_.text.rest_of_line();
      const auto one = BinaryCursor(in_.text.input()).read<std::uint32_t>("the byte order mark");
      if (one != 1 && one != 1 << 24) in_.fail("expected a binary 1, which shows the byte order");
      in_.set_binary(one == 1 ? std::endian::little : std::endian::big);
    }
    version_ = version;
    size_field_ = FieldType::natural(size == 4 ? 4 : 8);
    if (version >= 4) blocks_.emplace(in_, mesh_, version == 4.0, size_field_);
  }

  void read_names() {
    for (std::uint64_t left = in_.text_count("the number of names"); left > 0; --left) {
      int dimension = GmshBuilder::any_dimension;
      std::uint64_t number = in_.text_count("the dimension of a physical group");
      if (!in_.text.peek().starts_with('"')) {
        if (number > 3) in_.unexpected(std::to_string(number), "a dimension from 0 to 3");
        dimension = static_cast<int>(number);
        number = in_.text_count("the number of a physical group");
      }
      std::string_view name = trimmed(in_.text.rest_of_line());
      if (name.size() >= 2 && name.front() == '"' && name.back() == '"')
        name = name.substr(1, name.size() - 2);
      mesh_.name_group(dimension, static_cast<std::int64_t>(number), std::string(name));
    }
  }

  /// Before version 4.1 the section is text, even in a binary file of version 2.
  void read_links() {
    const bool is_counted = version_ > 4;
    if (version_ == 4.0 && in_.is_binary())
      in_.fail("cannot read $Periodic in binary version 4.0; save the mesh as version 4.1");
    if (is_counted) in_.start_data();
    const auto number = [&](FieldType type, std::string_view what) {
      return is_counted ? in_.count(type, what) : in_.text_count(what);
    };
    for (std::uint64_t left = number(size_field_, "the number of links"); left > 0; --left) {
      PeriodicLink& link = links_.emplace_back();
      link.dimension =
          static_cast<int>(std::min<std::uint64_t>(number(int32_field, "a dimension"), 3));
      number(int32_field, "an entity");
      number(int32_field, "the entity that it copies");
      if (is_counted) {
        in_.skip(number(size_field_, "the size of a transformation"), double_field,
                 "a transformation");
      } else if (in_.accept("affine")) {
        in_.text.rest_of_line();
      }
      for (std::uint64_t pairs = number(size_field_, "the number of nodes"); pairs > 0; --pairs) {
        const auto copy = static_cast<NodeNumber>(number(size_field_, "a node"));
        link.original_of[copy] =
            static_cast<NodeNumber>(number(size_field_, "the node that it copies"));
      }
    }
  }

  void skip_to(const std::string& end) {
    do {
      if (in_.text.at_end()) in_.fail("the file is cut off: expected " + detail::quoted(end));
    } while (!trimmed(in_.text.rest_of_line()).ends_with(end));
  }

  MeshFields in_;
  GmshBuilder mesh_;
  std::optional<GmshBlocks> blocks_;
  bool wants_links_;
  bool has_links_ = false;
  std::vector<PeriodicLink> links_;
  double version_ = 1;
  FieldType size_field_ = FieldType::natural(8);
  bool has_format_ = false;
  bool has_elements_ = false;
};

}  // namespace detail

/// Whether the input starts with a section of a Gmsh file. It consumes nothing.
inline bool is_gmsh(Input& input) {
  const auto lines = detail::opening_lines(input, 1);
  return !lines.empty() &&
         (lines[0][0] == "$meshformat" || lines[0][0] == "$comments" || lines[0][0] == "$nod");
}

/// Reads a Gmsh mesh (.msh) of version 1, 2.x, 4.0 or 4.1: text, or binary in either byte order.
///
/// Nodes keep their numbers. Elements of every order count by their corners, and a trihedron is a
/// polyhedron. Physical groups are kept with their names, in partitioned meshes too. Other sections
/// are skipped, so `$Periodic` identifies nothing; `open` can apply it.
///
/// Throws InputError, with the line or offset, for a file that is damaged or cut off, or for an
/// element with an unknown node or of a type that only cut meshes have.
inline Mesh read_gmsh(Input input) { return detail::GmshReader(input, false).read().mesh; }

}  // namespace lambda_at
