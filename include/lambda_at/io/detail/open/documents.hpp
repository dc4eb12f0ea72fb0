#pragma once

// From what a reader gives to a Document.

#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <lambda_at/io/detail/open/format.hpp>
#include <lambda_at/io/detail/open/image_choice.hpp>
#include <lambda_at/io/detail/open/mesh_choice.hpp>

namespace lambda_at::detail {

inline void refuse_unsuited_options(const Reading& reading, const Format& format,
                                    const std::string& file, const OpenOptions& options) {
  const auto require = [&](bool suits, bool given, const char* option, const char* kind) {
    if (!given || suits) return;
    throw OptionError(std::string("`") + option + "` is for " + kind + ", and " + file +
                      " is not one");
  };
  const bool is_image = std::holds_alternative<ImageFile>(reading);
  const bool is_mesh =
      std::holds_alternative<Mesh>(reading) || std::holds_alternative<PeriodicMesh>(reading);
  require(is_image, options.threshold.has_value(), "threshold", "images");
  require(is_image || format.holds == Holds::cubes_by_birth, options.below.has_value(), "below",
          "images");
  require(is_image, !options.label.empty(), "label", "images");
  require(is_image, options.invert, "invert", "images");
  require(is_image, options.connectivity.has_value(), "connectivity", "images");
  require(is_image || is_mesh, options.periodic.all || !options.periodic.axes.empty(), "periodic",
          "images and meshes");
  require(is_image, options.channel.has_value(), "channel", "images");
  require(is_image, options.frame.has_value(), "frame", "images");
  require(is_image, !options.dataset.empty(), "dataset", "images");
  require(is_image, options.raw.has_value(), "shape", "images");
  require(is_mesh, !options.domain.empty(), "domain", "meshes");
  require(is_mesh, options.merge.has_value(), "merge", "meshes");
  const bool is_table = is_among(format.name, " facets edges matrix pixels ");
  require(is_table, options.table.skip_lines > 0, "skip_lines", "tables of text");
  require(is_table, !options.table.columns.empty(), "columns", "tables of text");
}

struct SpaceMaker {
  const Format& format;
  const std::string& file;
  const OpenOptions& options;

  using Content = Document::Content;

  Content operator()(FacetList facets) const {
    return SimplicialComplex(std::move(facets), options.execution);
  }
  Content operator()(const std::vector<Cube>& cubes) const {
    return CubicalComplex(cubes, options.execution);
  }
  Content operator()(Mesh mesh) const { return opened_mesh({std::move(mesh)}, file, options); }
  Content operator()(PeriodicMesh mesh) const {
    return opened_mesh(std::move(mesh), file, options);
  }
  Content operator()(SparseMatrix<> matrix) const {
    std::vector<SparseMatrix<>> boundaries;
    boundaries.push_back(std::move(matrix));
    return ChainComplex<>::from_boundaries(std::move(boundaries));
  }
  /// Over Z if it can be, since that answers for every ring.
  Content operator()(ListedComplex listed) const {
    try {
      return complex_of(listed, Integers());
    } catch (const InputError&) {
      if (!options.ring) throw;
      return complex_of(listed, *options.ring);
    }
  }
  Content operator()(const ImageFile& image) const {
    const bool has_births = format.holds == Holds::birth_image;
    return opened_image(image, has_births ? Foreground::any_number() : Foreground(), options);
  }
};

inline std::string size_in_words(const OpenedImage& image) {
  return to_string(image.voxels.shape) + (image.voxels.shape.size() > 2 ? " voxels" : " pixels");
}

inline std::string size_in_words(const SparseMatrix<>& matrix) {
  return std::to_string(matrix.row_count()) + " x " + std::to_string(matrix.column_count()) +
         " with " + std::to_string(matrix.entry_count()) + " entries that are not 0";
}

template <class Complex>
std::string size_in_words(const Complex& complex) {
  if (complex.dimension() < 0) return "no cells";
  std::string counts;
  for (int q = 0; q <= complex.dimension(); ++q)
    counts += (q == 0 ? "" : " + ") + std::to_string(complex.size(q));
  return counts + " cells of dimension 0" +
         (complex.dimension() > 0 ? " to " + std::to_string(complex.dimension()) : "");
}

inline Document document_of(Reading reading, const Format& format, const std::string& file,
                            const std::string& description, const OpenOptions& options) {
  if (options.strict) refuse_unsuited_options(reading, format, file, options);
  Document document{std::visit(SpaceMaker{format, file, options}, std::move(reading)),
                    std::string(format.name)};
  const auto size = [](const auto& space) { return size_in_words(space); };
  document.summary = file + ": " + description + " (" + format.option() + "), " +
                     std::visit(size, document.content);
  return document;
}

}  // namespace lambda_at::detail
