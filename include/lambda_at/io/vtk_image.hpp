#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/seekable_file.hpp>
#include <lambda_at/io/detail/image/vtk_grid_image.hpp>

namespace lambda_at {

namespace detail {

/// A legacy file of a grid, read up to its arrays.
struct VtkImageSource {
  explicit VtkImageSource(Input text) : input(std::move(text)) {
    MeshFields& in = file.in;
    if (file.dataset != "structured_points" && file.dataset != "rectilinear_grid")
      in.unexpected(file.dataset, "STRUCTURED_POINTS or RECTILINEAR_GRID");
    while (!in.text.at_end() && !file.at_attributes()) {
      const std::string keyword = in.keyword("POINT_DATA or CELL_DATA");
      if (keyword == "field") {
        file.skip_field();
      } else if (!grid.read(keyword, file)) {
        in.unexpected(keyword, "DIMENSIONS, ORIGIN, SPACING or POINT_DATA");
      }
    }
    for (std::size_t axis = 0; axis < 3 && file.at_attributes(); ++axis) {
      const std::uint64_t wanted = file.dataset == "rectilinear_grid" ? grid.extents[axis] : 0;
      if (grid.coordinates[axis].size() != wanted)
        in.fail("expected " + std::to_string(wanted) + " " + "XYZ"[axis] + "_COORDINATES");
    }
  }

  Input input;
  VtkArrays file{input};
  VtkGrid grid;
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

/// The arrays of a grid. Which is the image shows only at the end, so the file is read twice.
class VtkImageArrays {
 public:
  explicit VtkImageArrays(SeekableFile file) : file_(std::move(file)) {
    VtkImageSource source(file_.whole());
    is_rectilinear_ = source.file.dataset == "rectilinear_grid";
    std::array<bool, 2> has_active{};
    source.file.read_attributes([&](const VtkArray& array) {
      has_ghosts_ |= array.name == vtk_ghosts;
      if (is_candidate(array)) {
        const bool is_active =
            array.is_scalars && !std::exchange(has_active[array.is_on_cells], true);
        arrays_.push_back(
            vtk_candidate(decoded(array.name), array.is_on_cells, is_active, array.components));
      }
      source.file.skip(array);
      return true;
    });
  }

  /// Whether the file is better taken for a mesh: it has nothing to make an image of, or is a
  /// rectilinear grid whose shape is given by blanking or that has only vectors on it.
  bool is_mesh() const {
    const auto is_vector = [](const NamedArray& array) { return array.priority == 0; };
    return arrays_.empty() ||
           (is_rectilinear_ &&
            (has_ghosts_ || std::all_of(arrays_.begin(), arrays_.end(), is_vector)));
  }

  ImageFile read(const std::string& dataset) const {
    const ArrayChoice choice = chosen_array(file_.name(), arrays_, dataset);
    const auto source = std::make_shared<VtkImageSource>(file_.whole());
    VtkArray chosen;
    std::size_t before = choice.index;
    source->file.read_attributes([&](const VtkArray& array) {
      chosen = array;
      if (is_candidate(array) && before-- == 0) return false;
      source->file.skip(array);
      return true;
    });
    ImageFile image = vtk_image_of(source->grid, chosen.is_on_cells);
    image.name = file_.name();
    choice.record_in(image);
    if (has_ghosts_) image.remarks.emplace_back(vtk_ghosts_remark);
    if (chosen.tuples != sample_count(image.name, image.shape)) {
      source->file.in.fail("the array has " + std::to_string(chosen.tuples) +
                           " values, but the shape is " + to_string(image.shape));
    }
    set_samples(image, source, chosen);
    take_vtk_components(image, chosen.components, chosen.is_colour);
    return image;
  }

 private:
  static bool is_candidate(const VtkArray& array) {
    return array.components > 0 && !array.is_table && array.name != vtk_ghosts &&
           (array.type == "bit" || VtkArrays::number_type(array.type));
  }

  /// Blanks in a name are written %20.
  static std::string decoded(std::string name) {
    for (std::size_t at = 0; (at = name.find("%20", at)) != std::string::npos;)
      name.replace(at, 3, " ");
    return name;
  }

  static void set_samples(ImageFile& image, const std::shared_ptr<VtkImageSource>& source,
                          const VtkArray& array) {
    using Kind = FieldType::Kind;
    const bool is_packed = array.type == "bit";
    const FieldType field = is_packed ? FieldType::natural(1) : source->file.field_of(array.type);
    if (!source->file.in.is_binary()) {
      image.type =
          field.kind == Kind::real || array.is_colour ? SampleType::float64 : SampleType::int64;
      image.read = vtk_text_samples(source, image.type, array.is_colour);
    } else if (is_packed) {
      const std::uint64_t count = array.tuples * array.components;
      image.read = unpacked_bits(
          stored_bytes(std::move(source->input), image.shape, divide_up(count, 8)), count);
    } else {
      const auto kind = field.kind == Kind::real      ? SampleFormat::floating_point
                        : field.kind == Kind::integer ? SampleFormat::signed_integer
                                                      : SampleFormat::unsigned_integer;
      read_samples_from(image, std::move(source->input), {kind, field.size, std::endian::big},
                        array.components);
    }
  }

  SeekableFile file_;
  std::vector<NamedArray> arrays_;
  bool is_rectilinear_ = false;
  bool has_ghosts_ = false;
};

/// The kind of dataset in lower case, or nothing if the header is wrong. It consumes nothing.
inline std::string vtk_dataset(Input& input) {
  Input start = Input::from_string(std::string(input.peek(1 << 16)));
  try {
    return VtkArrays(start).dataset;
  } catch (const InputError&) {
    return "";  // Whichever reader comes next says what is wrong.
  }
}

}  // namespace detail

/// Whether the input starts as a legacy VTK file of STRUCTURED_POINTS with data. It consumes
/// nothing.
inline bool is_vtk_image(Input& input) {
  constexpr std::size_t sample_size = 1 << 16;
  if (detail::vtk_dataset(input) != "structured_points") return false;
  const std::string start = detail::ascii_lower(input.peek(sample_size));
  return start.size() == sample_size || start.find("point_data") != std::string::npos ||
         start.find("cell_data") != std::string::npos;
}

/// Reads a legacy VTK file of STRUCTURED_POINTS or a RECTILINEAR_GRID, text or binary, as an image
/// with the axes x, y, z.
///
/// The samples are the active scalars, which are the first SCALARS on its points or its cells, or
/// else its only array of single numbers, or else its only array. Colours run from 0 to 255, in
/// text too, and count as their grey. Other components are a first axis of channels. Blanking is
/// ignored. Throws InputError, with the line or offset, for a file that is damaged or cut off, or
/// has no such array; `open` can choose among several.
inline ImageFile read_vtk_image(Input input) {
  return detail::VtkImageArrays(detail::SeekableFile(std::move(input))).read("");
}

}  // namespace lambda_at
