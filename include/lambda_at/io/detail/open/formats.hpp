#pragma once

// The table of formats. To add one, write its header and add its row; if it needs a component,
// include the header in components.hpp.

#include <cmath>
#include <filesystem>
#include <system_error>
#include <utility>
#include <vector>

#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/chomp_chains.hpp>
#include <lambda_at/io/chomp_cubes.hpp>
#include <lambda_at/io/detail/open/components.hpp>
#include <lambda_at/io/detail/open/format.hpp>
#include <lambda_at/io/detail/text/chain_json_signature.hpp>
#include <lambda_at/io/dipha.hpp>
#include <lambda_at/io/facets.hpp>
#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/io/matrix_market.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/obj.hpp>
#include <lambda_at/io/off.hpp>
#include <lambda_at/io/perseus_grid.hpp>
#include <lambda_at/io/perseus_sparse.hpp>
#include <lambda_at/io/ply.hpp>
#include <lambda_at/io/sms.hpp>
#include <lambda_at/io/stl.hpp>
#include <lambda_at/io/vtk.hpp>
#include <lambda_at/io/vtk_image.hpp>

namespace lambda_at::detail {

inline Fit facets_fit(Input& input) {
  if (is_ambiguous_facet_list(input)) return Fit::plausible;
  return is_text(input) ? Fit::fallback : Fit::no;
}

/// Any other text falls back to cubes if its extension says so, however much it looks like facets.
inline Fit cubes_fit(Input& input) {
  if (is_chomp_cubes(input)) return Fit::plausible;
  return is_text(input) && !is_chomp_cells(input) ? Fit::fallback : Fit::no;
}

inline Fit cells_fit(Input& input) {
  if (is_chomp_cells(input)) return Fit::plausible;
  return is_text(input) ? Fit::fallback : Fit::no;
}

inline std::vector<Cube> open_sparse_cubes(Input input, const OpenOptions& options) {
  return read_perseus_sparse(std::move(input), options.limits,
                             static_cast<double>(options.below.value_or(HUGE_VALL)));
}

inline ImageFile open_raw(Input input, const OpenOptions& options) {
  if (!options.raw)
    throw OptionError(input.name() + ": a raw image needs `shape`, and `type` unless it is uint8");
  return read_raw(std::move(input), *options.raw);
}

inline Reading open_vtk(Input input, const OpenOptions& options) {
  if (is_vtk_image(input)) return read_vtk_image(std::move(input));
  return read_vtk(std::move(input), options.limits);
}

/// Whether the input is a file on disk as it is, so that a reader that seeks needs no copy.
inline bool lies_on_disk(Input& input) {
  std::error_code error;
  if (input.remaining() != std::filesystem::file_size(input.name(), error)) return false;
  return Input::open(input.name()).peek(1 << 16) == input.peek(1 << 16);
}

#ifdef LAMBDA_AT_HAS_TIFF
inline ImageFile open_tiff(Input input, const ReadLimits& limits, Palette palette) {
  return lies_on_disk(input) ? read_tiff(std::filesystem::path(input.name()), limits, palette)
                             : read_tiff(std::move(input), limits, palette);
}
#endif

/// The first is the format of text that nothing marks.
inline const std::vector<Format>& formats() {
  using enum Holds;
  // clang-format off
  static const std::vector<Format> table{
    {"facets", "a facet list", ".sim .simp .csv .tsv .json", cells, facets_fit, read_facets},
    {"cub", "CHomP cubes", ".cub", cells, cubes_fit, read_chomp_cubes},
    {"cel", "CHomP cells", ".cel", cells, cells_fit, read_chomp_cells},
    {"perseus-sparse", "Perseus sparse cubes", ".pers", cubes_by_birth,
     plausible_if(is_perseus_sparse), open_sparse_cubes},
    {"sms", "an SMS matrix", ".sms", cells, certain_if(is_sms), read_sms},
    {"mtx", "a MatrixMarket matrix", ".mtx .mm .matrix", cells, certain_if(is_matrix_market),
     read_matrix_market},
    {"chn", "a CHomP chain complex", ".chn", cells, certain_if(is_chomp_chains), read_chomp_chains},
    {"json", "a chain complex in JSON", ".json", cells, certain_if(starts_as_chain_json),
     LAMBDA_AT_IF_JSON(read_chain_json), "json"},

    {"npy", "a NumPy array", ".npy", image, certain_if(is_npy), read_npy},
    {"nifti", "a NIfTI image", ".nii .hdr", image,
     signed_as({{"n+1\0", 344}, {"ni1\0", 344}, {"n+2\0", 4}, {"ni2\0", 4}}),
     LAMBDA_AT_IF_ZLIB(read_nifti), "zlib"},
    {"nrrd", "a NRRD image", ".nrrd .nhdr", image, signed_as({"NRRD00"}),
     LAMBDA_AT_IF_ZLIB(read_nrrd), "zlib"},
    {"tiff", "a TIFF image", ".tif .tiff .btf", image,
     signed_as({"II*\0", "MM\0*", "II+\0", "MM\0+"}), LAMBDA_AT_IF_TIFF(open_tiff), "tiff"},
    {"png", "a PNG picture", ".png", image, signed_as({"\x89PNG"}), LAMBDA_AT_IF_PNG(read_png),
     "png"},
    {"bmp", "a BMP picture", ".bmp", image, certain_if(is_bmp), read_bmp},
    {"netpbm", "a PBM, PGM or PPM picture", ".pbm .pgm .ppm .pnm", image, certain_if(is_netpbm),
     read_netpbm},
    {"dipha", "a DIPHA image", ".complex", birth_image, certain_if(is_dipha), read_dipha},
    {"perseus", "a Perseus dense grid", "", birth_image, plausible_if(is_perseus_grid),
     read_perseus_grid},
    {"raw", "a raw image", ".raw", image, unmarked, open_raw},

    {"gmsh", "a Gmsh mesh", ".msh .msh1 .msh2 .msh4", cells, certain_if(is_gmsh), read_gmsh},
    {"vtk", "a legacy VTK file", ".vtk", cells, certain_if(is_vtk), open_vtk},
    {"off", "an OFF mesh", ".off .coff .noff", cells, certain_if(is_off), read_off},
    {"obj", "an OBJ mesh", ".obj", cells, plausible_if(is_obj), read_obj},
    {"stl", "an STL mesh", ".stl", cells, certain_if(is_stl), read_stl},
    {"ply", "a PLY mesh", ".ply", cells, certain_if(is_ply), read_ply},
  };
  // clang-format on
  return table;
}

/// The input expanded, if it is gzip data.
inline Input unpacked(Input input, [[maybe_unused]] const ReadLimits& limits) {
#ifdef LAMBDA_AT_HAS_ZLIB
  return decompressed(std::move(input), limits);
#else
  if (Signature("\x1f\x8b\x08").is_in(input)) refuse_without_component(input, "gzip data", "zlib");
  return input;
#endif
}

}  // namespace lambda_at::detail
