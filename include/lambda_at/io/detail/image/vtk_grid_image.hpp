#pragma once

// What the images of legacy VTK and of VTK's XML share.

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/array_choice.hpp>
#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/placements.hpp>
#include <lambda_at/io/detail/mesh/vtk_grid.hpp>

namespace lambda_at::detail {

/// The grid of points, or of cells, without its last axes while they have just one point.
inline ImageFile vtk_image_of(const VtkGrid& grid, bool is_on_cells) {
  ImageFile image{{}, Layout::column_major};
  ImagePlacement& placement = image.placement;
  placement.origin = grid.origin;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const bool is_between = is_on_cells && grid.extents[axis] > 1;
    const std::vector<double>& coordinates = grid.coordinates[axis];
    const Point direction{grid.direction[0][axis], grid.direction[1][axis],
                          grid.direction[2][axis]};
    const Point step = moved({}, usable_spacing(grid.spacing[axis]), direction);
    const double start = coordinates.empty()       ? grid.first_index[axis] + (is_between ? 0.5 : 0)
                         : coordinates.size() == 1 ? coordinates[0]
                                                   : 0;
    image.shape.push_back(grid.extents[axis] - (is_between ? 1 : 0));
    placement.origin = moved(placement.origin, start, step);
    placement.steps.push_back(step);
    if (coordinates.size() < 2) continue;
    placement.marks.resize(3);
    placement.marks[axis] = is_between ? marks_between(coordinates) : marks_around(coordinates);
  }
  image.axis_kinds.assign(3, AxisKind::space);
  while (image.shape.size() > 1 && grid.extents[image.shape.size() - 1] == 1)
    erase_axis(image, image.shape.size() - 1);
  return image;
}

/// The active scalars, which VTK would show, come before other arrays of single numbers, and those
/// before vectors.
inline NamedArray vtk_candidate(std::string name, bool is_on_cells, bool is_active,
                                std::uint64_t components) {
  return {std::move(name), is_on_cells ? "on cells" : "on points",
          is_active         ? 2
          : components == 1 ? 1
                            : 0};
}

/// For an image whose reader gives all the components of each voxel.
inline void take_vtk_components(ImageFile& image, std::uint64_t components, bool is_colour) {
  if (is_colour && components <= 4) {
    merge_channels(image, components, components < 3 ? Pixel::grey : Pixel::rgb);
  } else if (components > 1) {
    add_axis(image, Pace::fastest, components, AxisKind::channel);
  }
}

inline constexpr const char* vtk_ghosts = "vtkGhostType";
inline constexpr const char* vtk_ghosts_remark = "the blanking in vtkGhostType is ignored";

}  // namespace lambda_at::detail
