#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/mesh/mesh_fields.hpp>

namespace lambda_at::detail {

/// What the heading of an array says.
struct VtkArray {
  std::string name;
  std::string type;
  std::uint64_t tuples = 0;
  std::uint64_t components = 1;
  bool is_on_cells = false;
  bool is_colour = false;   // Bytes in a binary file, but from 0 to 1 in text.
  bool is_table = false;    // Of colours, and not on the points or cells.
  bool is_scalars = false;  // By its keyword, and not a vector or part of a field.
};

/// The parts of a legacy VTK file that every kind of dataset has: its header and its arrays.
class VtkArrays {
 public:
  /// Called with the input at the values of an array. It may read them, or else must `skip` them.
  /// False stops the reading.
  using Visit = std::function<bool(const VtkArray&)>;

  MeshFields in;
  std::string dataset;

  explicit VtkArrays(Input& input) : in(input) {
    if (in.text.at_end() || ascii_lower(in.text.rest_of_line()).find("vtk") == std::string::npos)
      in.fail("expected a first line \"# vtk DataFile Version\"");
    std::string encoding = ascii_lower(in.text.rest_of_line());
    if (in.text.peek() != "DATASET") encoding = in.keyword("ASCII or BINARY");
    if (encoding != "ascii" && encoding != "binary") in.unexpected(encoding, "ASCII or BINARY");
    in.expect("DATASET");
    dataset = in.keyword("a kind of dataset");
    if (encoding == "binary") in.set_binary(std::endian::big);
  }

  static std::optional<FieldType> number_type(std::string_view name) {
    if (name == "float" || name == "vtktypefloat32") return float_field;
    if (name == "double" || name == "vtktypefloat64") return double_field;
    if (name == "vtkidtype") return int32_field;
    if (name == "signed_char") return FieldType::integer(1);
    constexpr std::array<std::string_view, 4> names{"char", "short", "int", "long"};
    for (unsigned k = 0, size = 1; k < names.size(); ++k, size *= 2) {
      const std::string bits = "int" + std::to_string(8 * size);
      if (name == names[k] || name == "vtktype" + bits) return FieldType::integer(size);
      if (name == "unsigned_" + std::string(names[k]) || name == "vtktypeu" + bits)
        return FieldType::natural(size);
    }
    return std::nullopt;
  }

  FieldType field_of(const std::string& type) const {
    const auto field = number_type(type);
    if (!field) in.unexpected(type, "a type such as int or float");
    return *field;
  }

  /// Reads the type that ends a heading, and goes on to the values.
  FieldType start_values() {
    const FieldType field = field_of(in.keyword("a type"));
    in.start_data();
    return field;
  }

  std::vector<std::int64_t> integers(std::uint64_t count, FieldType field,
                                     const std::string& what) {
    std::vector<std::int64_t> values;
    in.require(count, 1, field.size, "numbers of " + what);
    in.read_list(values, count, field, "a number of " + what);
    skip_metadata(1);
    return values;
  }

  /// An empty line ends it, but so many after COMPONENT_NAMES are names.
  void skip_metadata(std::uint64_t components) {
    if (!in.accept("metadata")) return;
    in.text.rest_of_line();
    while (!in.text.at_line_end()) {
      std::uint64_t lines = in.accept("component_names") ? components : 0;
      for (in.text.rest_of_line(); lines > 0 && !in.text.input().peek(1).empty(); --lines)
        in.text.rest_of_line();
    }
  }

  void skip(const VtkArray& array) {
    const std::uint64_t count = in.product(array.tuples, array.components);
    const std::string what = "the array " + detail::quoted(array.name);
    if (array.type == "bit") {
      in.skip(in.is_binary() ? count / 8 + (count % 8 != 0) : count, FieldType::natural(1), what);
    } else if (array.type.ends_with("string") || array.type == "variant") {
      for (std::uint64_t i = 0; i < count; ++i) skip_string(array.type != "variant", what);
    } else {
      in.skip(count, field_of(array.type), what);
    }
    skip_metadata(array.components);
  }

  /// Goes through the arrays after the keyword FIELD.
  bool read_field(const Visit& visit, bool is_on_cells = false) {
    in.word("the name of a field");
    for (std::uint64_t left = in.text_count("the number of arrays"); left > 0; --left) {
      VtkArray array{std::string(in.word("the name of an array")), "", 0, 1, is_on_cells};
      if (array.name == "NULL_ARRAY") continue;
      array.components = in.text_count("the number of components");
      array.tuples = in.text_count("the number of tuples");
      array.type = in.keyword("a type");
      in.text.rest_of_line();
      if (!visit(array)) return false;
    }
    return true;
  }

  void skip_field() {
    read_field([&](const VtkArray& array) { return skip(array), true; });
  }

  /// Whether a keyword comes next, where binary data might instead. It consumes none of those.
  bool at_keyword(std::string_view keyword) {
    if (!in.is_binary()) in.text.at_end();
    return ascii_lower(in.text.input().peek(keyword.size())) == keyword;
  }

  bool at_attributes() {
    const std::string next = ascii_lower(in.text.peek());
    return next == "point_data" || next == "cell_data";
  }

  /// Goes through POINT_DATA and CELL_DATA, up to the end or to something that is no array.
  void read_attributes(const Visit& visit) {
    VtkArray common;
    while (!in.text.at_end()) {
      const bool starts_section = at_attributes();
      const std::string keyword = in.keyword("an attribute");
      if (starts_section) {
        common.is_on_cells = keyword == "cell_data";
        common.tuples = in.text_count("the number of values");
      } else if (keyword == "field") {
        if (!read_field(visit, common.is_on_cells)) return;
      } else if (VtkArray array = common; !read_heading(keyword, array) || !visit(array)) {
        return;
      }
    }
  }

 private:
  bool read_heading(const std::string& keyword, VtkArray& array) {
    constexpr std::array<std::pair<std::string_view, unsigned>, 11> components{
        {{"scalars", 1},
         {"vectors", 3},
         {"normals", 3},
         {"tensors", 9},
         {"tensors6", 6},
         {"global_ids", 1},
         {"pedigree_ids", 1},
         {"edge_flags", 1},
         {"lookup_table", 4},
         {"color_scalars", 0},
         {"texture_coordinates", 0}}};
    const auto* known = std::find_if(components.begin(), components.end(),
                                     [&](const auto& entry) { return entry.first == keyword; });
    if (known == components.end()) return false;
    array.name = in.word("the name of an array");
    array.components =
        known->second > 0 ? known->second : in.text_count("the number of components");
    array.is_table = keyword == "lookup_table";
    if (array.is_table) array.tuples = in.text_count("the size of the table");
    array.is_colour = array.is_table || keyword == "color_scalars";
    array.is_scalars = keyword == "scalars" || keyword == "color_scalars";
    array.type = array.is_colour ? "unsigned_char" : in.keyword("a type");
    if (keyword == "scalars" && !in.text.at_line_end())
      array.components = in.text_count("the number of components");
    in.text.rest_of_line();
    if (keyword == "scalars" && at_keyword("lookup_table")) {
      in.expect("LOOKUP_TABLE");
      in.text.rest_of_line();
    }
    return true;
  }

  void skip_string(bool may_be_binary, const std::string& what) {
    if (!in.is_binary() || !may_be_binary) {
      if (in.text.input().peek(1).empty()) in.word(what);
      in.text.rest_of_line();
      return;
    }
    // The top two bits say whether the length takes 1, 2, 4 or 8 bytes.
    const auto first = in.binary().read<std::uint8_t>(what);
    std::uint64_t length = first & 63U;
    for (int more = (8 >> (first >> 6)) - 1; more > 0; --more)
      length = length << 8 | in.binary().read<std::uint8_t>(what);
    in.binary().skip(length, what);
  }
};

}  // namespace lambda_at::detail
