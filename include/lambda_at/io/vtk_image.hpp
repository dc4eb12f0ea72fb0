#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/mesh/vtk_grid.hpp>

namespace lambda_at {

namespace detail {

/// The grid of points, or of cells, without its last axes while they have just one.
inline ImageFile vtk_image_of(const VtkGrid& grid, bool is_on_cells) {
  ImageFile image{{}, Layout::column_major};
  image.placement.origin = grid.origin;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const bool is_between = is_on_cells && grid.extents[axis] > 1;
    image.shape.push_back(grid.extents[axis] - (is_between ? 1 : 0));
    image.placement.origin[axis] += is_between ? grid.spacing[axis] / 2 : 0;
    image.placement.steps.emplace_back()[axis] = grid.spacing[axis];
  }
  while (image.shape.size() > 1 && grid.extents[image.shape.size() - 1] == 1) {
    image.shape.pop_back();
    image.placement.steps.pop_back();
  }
  return image;
}

/// A file whose text is read as the samples are asked for.
struct VtkImageSource {
  Input input;
  VtkArrays file{input};
};

inline SampleReader vtk_text_samples(std::shared_ptr<VtkImageSource> source, SampleType type,
                                     bool is_colour) {
  return [source = std::move(source), type, is_colour](void* samples, std::size_t count) {
    MeshFields& in = source->file.in;
    for (std::size_t i = 0; i < count; ++i) {
      if (type == SampleType::int64) {
        static_cast<std::int64_t*>(samples)[i] = in.integer(int32_field, "a sample");
      } else {
        const double value = in.text_real("a sample");
        static_cast<double*>(samples)[i] = is_colour ? std::round(255 * value) : value;
      }
    }
  };
}

}  // namespace detail

/// Whether the input starts as a legacy VTK file of STRUCTURED_POINTS with data. It consumes
/// nothing.
inline bool is_vtk_image(Input& input) {
  constexpr std::size_t sample_size = 1 << 16;
  Input sample = Input::from_string(std::string(input.peek(sample_size)));
  try {
    if (detail::VtkArrays(sample).dataset != "structured_points") return false;
  } catch (const InputError&) {
    return false;  // Whichever reader comes next says what is wrong.
  }
  const std::string start = detail::ascii_lower(input.peek(sample_size));
  return start.size() == sample_size || start.find("point_data") != std::string::npos ||
         start.find("cell_data") != std::string::npos;
}

/// Reads a legacy VTK file of STRUCTURED_POINTS, text or binary, as an image with the axes x, y, z.
///
/// The samples are the first array of single numbers or of colours, on its points or its cells.
/// Colours run from 0 to 255, in text too, and count as their grey. Blanking is ignored. Throws
/// InputError, with the line or offset, for a file that is damaged or cut off, or has no such
/// array.
inline ImageFile read_vtk_image(Input input) {
  const std::shared_ptr<detail::VtkImageSource> source(
      new detail::VtkImageSource{std::move(input)});
  detail::VtkArrays& file = source->file;
  detail::MeshFields& in = file.in;
  if (file.dataset != "structured_points") in.unexpected(file.dataset, "STRUCTURED_POINTS");
  const bool has_ghosts =
      source->input.peek(1 << 16).find("vtkGhostType") != std::string_view::npos;
  detail::VtkGrid grid;
  while (!file.at_attributes()) {
    const std::string keyword = in.keyword("POINT_DATA or CELL_DATA");
    if (keyword == "field") {
      file.skip_field();
    } else if (!grid.read(keyword, file)) {
      in.unexpected(keyword, "DIMENSIONS, ORIGIN, SPACING or POINT_DATA");
    }
  }
  std::optional<detail::VtkArray> chosen;
  file.read_attributes([&](const detail::VtkArray& array) {
    const bool has_channels = array.is_colour && array.components > 1 && array.components <= 4;
    if ((array.components == 1 || has_channels) && !array.is_table &&
        detail::VtkArrays::number_type(array.type) && array.name != "vtkGhostType") {
      chosen = array;
    } else {
      file.skip(array);
    }
    return !chosen;
  });
  if (!chosen) in.fail("expected an array with one number for each point or cell");

  ImageFile image = detail::vtk_image_of(grid, chosen->is_on_cells);
  image.name = source->input.name();
  image.remarks.push_back("the samples are the array " + detail::quoted(chosen->name));
  if (has_ghosts) image.remarks.emplace_back("the blanking in vtkGhostType is ignored");
  if (chosen->tuples != detail::sample_count(image.name, image.shape)) {
    in.fail("the array has " + std::to_string(chosen->tuples) + " values, but the shape is " +
            to_string(image.shape));
  }
  using Kind = detail::FieldType::Kind;
  const detail::FieldType field = file.field_of(chosen->type);
  if (in.is_binary()) {
    const auto kind = field.kind == Kind::real      ? SampleFormat::floating_point
                      : field.kind == Kind::integer ? SampleFormat::signed_integer
                                                    : SampleFormat::unsigned_integer;
    detail::read_samples_from(image, std::move(source->input), {kind, field.size, std::endian::big},
                              chosen->components);
  } else {
    in.require(chosen->tuples, 1, 0, "samples");
    image.type =
        field.kind == Kind::real || chosen->is_colour ? SampleType::float64 : SampleType::int64;
    image.read = detail::vtk_text_samples(source, image.type, chosen->is_colour);
  }
  detail::merge_channels(image, chosen->components,
                         chosen->components < 3 ? detail::Pixel::grey : detail::Pixel::rgb);
  return image;
}

}  // namespace lambda_at
