#pragma once

// Images in VTK's XML format (.vti): text, base64 or appended, and compressed by zlib or not.
// Opt-in: needs pugixml and zlib, through the CMake target LambdaAT::xml.
//
// Axes are x, y, z, and the first runs fastest; last ones of one point are dropped. Several
// components are a first axis of channels, but active scalars of three or four bytes are a colour,
// as they are for VTK, and count as its grey. Appended arrays are streamed. Others are part of the
// XML, which is held in memory.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/vti_pieces.hpp>
#include <lambda_at/io/detail/image/vtk_grid_image.hpp>
#include <lambda_at/io/detail/mesh/vtk_xml.hpp>

namespace lambda_at {
namespace detail {

class VtiReader {
 public:
  VtiReader(Input input, const ReadLimits& limits) : file_(std::move(input), limits) {
    if (file_.type() != "ImageData") file_.refuse(file_.root(), "type", "ImageData");
  }

  ImageFile read(const std::string& dataset) const {
    const pugi::xml_node first_piece = file_.child(file_.dataset(), "Piece");
    std::vector<pugi::xml_node> arrays;
    std::vector<NamedArray> candidates;
    bool has_ghosts = false;
    for (const char* section : {"PointData", "CellData"}) {
      for (const pugi::xml_node array : first_piece.child(section).children("DataArray")) {
        has_ghosts |= name_of(array) == vtk_ghosts;
        if (!VtkXmlFile::format_of(array) || name_of(array) == vtk_ghosts) continue;
        arrays.push_back(array);
        candidates.push_back(
            vtk_candidate(name_of(array), is_on_cells(array), is_active(array), components(array)));
      }
    }
    const ArrayChoice choice = chosen_array(file_.name(), candidates, dataset);
    const pugi::xml_node array = arrays[choice.index];
    ImageFile image = vtk_image_of(grid(), is_on_cells(array));
    image.name = file_.name();
    choice.record_in(image);
    if (has_ghosts) image.remarks.emplace_back(vtk_ghosts_remark);
    sample_count(image.name, image.shape);
    set_samples(image, array);
    take_vtk_components(
        image, components(array),
        is_active(array) && image.type == SampleType::uint8 && components(array) > 2);
    return image;
  }

 private:
  static std::string name_of(pugi::xml_node array) { return array.attribute("Name").value(); }
  static bool is_on_cells(pugi::xml_node array) {
    return std::string_view(array.parent().name()) == "CellData";
  }
  static bool is_active(pugi::xml_node array) {
    return array.parent().attribute("Scalars").value() == name_of(array);
  }

  std::uint64_t components(pugi::xml_node array) const {
    const std::uint64_t count = file_.count(array, "NumberOfComponents", 1);
    if (count == 0) file_.refuse(array, "NumberOfComponents", "at least 1");
    return count;
  }

  /// The points of an extent, or the cells between them.
  IndexBox box_of(pugi::xml_node node, const char* attribute, bool of_cells) const {
    const auto ends = file_.numbers<std::int32_t>(node, attribute, 6);
    IndexBox box;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::int64_t first = box.first[axis] = ends[2 * axis];
      const std::int64_t points = std::max<std::int64_t>(0, ends[2 * axis + 1] - first + 1);
      box.shape[axis] = static_cast<std::uint64_t>(points - (of_cells && points > 1 ? 1 : 0));
    }
    return box;
  }

  VtkGrid grid() const {
    const pugi::xml_node node = file_.dataset();
    const IndexBox whole = box_of(node, "WholeExtent", false);
    const auto origin = file_.numbers<double>(node, "Origin", 3, {0, 0, 0});
    const auto spacing = file_.numbers<double>(node, "Spacing", 3, {1, 1, 1});
    const auto direction = file_.numbers<double>(node, "Direction", 9, {1, 0, 0, 0, 1, 0, 0, 0, 1});
    VtkGrid grid;
    for (std::size_t i = 0; i < 3; ++i) {
      grid.extents[i] = whole.shape[i];
      grid.first_index[i] = static_cast<double>(whole.first[i]);
      grid.origin[i] = origin[i];
      grid.spacing[i] = spacing[i];
      grid.direction[i] = {direction[3 * i], direction[3 * i + 1], direction[3 * i + 2]};
    }
    return grid;
  }

  void set_samples(ImageFile& image, pugi::xml_node first) const {
    image.type = *VtkXmlFile::format_of(first)->type();
    std::vector<ImagePiece> pieces;
    for (const pugi::xml_node piece : file_.dataset().children("Piece")) {
      const IndexBox box = box_of(piece, "Extent", is_on_cells(first));
      if (capped_product(box.shape) == 0) continue;
      const pugi::xml_node array =
          piece == first.parent().parent()
              ? first
              : piece.child(first.parent().name())
                    .find_child_by_attribute("DataArray", "Name", name_of(first).c_str());
      if (!array) file_.fail(piece, "expected the array " + name_in_quotes(name_of(first)));
      Shape shape = box.shape;
      if (components(first) > 1) shape.push_back(components(first));
      VtkXmlFile::Values values = file_.stream(array, shape);
      if (values.type != image.type) file_.refuse(array, "type", "that of the first piece");
      pieces.push_back({box, std::move(values.read)});
    }
    image.read = joined_pieces(image, box_of(file_.dataset(), "WholeExtent", is_on_cells(first)),
                               components(first), std::move(pieces));
  }

  VtkXmlFile file_;
};

}  // namespace detail

/// Reads the XML of a .vti file. The samples are the array that `dataset` names; or if that is
/// empty, the active scalars, or else the only array of single numbers, or else the only array.
///
/// Throws InputError, now or when the samples are read, if there is no such array, or if the file
/// is damaged, cut off or compressed by LZ4 or LZMA; and LimitError if it expands past the limit.
inline ImageFile read_vti(Input input, const ReadLimits& limits = {},
                          const std::string& dataset = "") {
  return detail::VtiReader(std::move(input), limits).read(dataset);
}

}  // namespace lambda_at
