#pragma once

// The table of formats. To add one, write its header and add its row; if it needs a component,
// include the header in components.hpp.

#include <utility>
#include <vector>

#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/detail/open/components.hpp>
#include <lambda_at/io/detail/open/image_formats.hpp>
#include <lambda_at/io/detail/open/text_formats.hpp>
#include <lambda_at/io/dipha.hpp>
#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/obj.hpp>
#include <lambda_at/io/off.hpp>
#include <lambda_at/io/perseus_grid.hpp>
#include <lambda_at/io/ply.hpp>
#include <lambda_at/io/stl.hpp>
#include <lambda_at/io/vtk.hpp>

namespace lambda_at::detail {

inline PeriodicMesh open_gmsh(Input input, const OpenOptions& options) {
  return GmshReader(input, options.periodic.all).read();
}

inline bool is_vtk_xml_mesh(Input& input) {
  const std::string_view start = input.peek(1 << 12);
  std::string_view tag = start.substr(std::min(start.find("<VTKFile"), start.size()));
  tag = tag.substr(0, tag.find('>'));
  const auto words = pieces(tag, " \t\r\n=\"'");
  return trimmed(start, " \t\r\n").starts_with('<') &&
         std::any_of(words.begin(), words.end(), [](std::string_view word) {
           return word == "UnstructuredGrid" || word == "PolyData";
         });
}

/// The first is the format of text that nothing marks.
inline const std::vector<Format>& formats() {
  using enum Holds;
  // clang-format off
  static const std::vector<Format> table{
    {"facets", "a facet list", ".sim .simp .csv .tsv .json", cells, facets_fit,
     facets_in(FacetDialect::plain)},
    {"edges", "the edges of a graph", ".edgelist .edges .ncol", cells,
     certain_if(is_marked_edge_list), facets_in(FacetDialect::edges)},
    {"monomials", "facets as monomials", "", cells, certain_if(is_monomial_list),
     facets_in(FacetDialect::monomials)},
    {"tetgen", "elements of TetGen or Triangle", ".ele .face .edge", cells,
     certain_if(is_tetgen_elements), facets_in(FacetDialect::tetgen)},
    {"scb", "a complex saved by simpcomp", ".scb", cells, certain_if(is_simpcomp), read_simpcomp},
    {"cub", "CHomP cubes", ".cub", cells, cubes_fit, read_chomp_cubes},
    {"cel", "CHomP cells", ".cel", cells, cells_fit, read_chomp_cells},
    {"perseus-sparse", "Perseus sparse cubes", ".pers", cubes_by_birth,
     plausible_if(is_perseus_sparse), open_sparse_cubes},
    {"sms", "an SMS matrix", ".sms", cells, certain_if(is_sms), read_sms},
    {"mtx", "a MatrixMarket matrix", ".mtx .mm .matrix", cells, certain_if(is_matrix_market),
     read_matrix_market},
    {"matrix", "a dense matrix", "", cells, certain_if(is_called_matrix), open_dense_matrix},
    {"chn", "a CHomP chain complex", ".chn", cells, certain_if(is_chomp_chains), list_chomp_chains},
    {"json", "a chain complex in JSON", ".json", cells, certain_if(starts_as_chain_json),
     LAMBDA_AT_IF_JSON(list_chain_json), "json"},

    {"npy", "a NumPy array", ".npy", image, certain_if(is_npy), read_npy},
    {"npz", "a NumPy archive", ".npz", image, certain_if(is_npz), LAMBDA_AT_IF_ZLIB(read_npz),
     "zlib"},
    {"hdf5", "an HDF5 file", ".h5 .hdf5 .hdf .he5", image, hdf5_fit, LAMBDA_AT_IF_HDF5(open_hdf5),
     "hdf5"},
    {"dicom", "a DICOM image", ".dcm .dicom .ima", image, dicom_fit, LAMBDA_AT_IF_ZLIB(read_dicom),
     "zlib"},
    {"nifti", "a NIfTI image", ".nii", image,
     signed_as({{"n+1\0", 344}, {"ni1\0", 344}, {"n+2\0", 4}, {"ni2\0", 4}}),
     LAMBDA_AT_IF_ZLIB(read_nifti), "zlib"},
    {"analyze", "an Analyze or NIfTI pair", ".hdr .img", image, analyze_fit,
     LAMBDA_AT_IF_ZLIB(open_analyze), "zlib"},
    {"metaimage", "a MetaImage", ".mha .mhd", image, certain_if(is_metaimage),
     LAMBDA_AT_IF_ZLIB(read_metaimage), "zlib"},
    {"mrc", "an MRC or CCP4 map", ".mrc .mrcs .map .ccp4 .rec", image, certain_if(is_mrc), read_mrc},
    {"mgh", "an MGH volume", ".mgh .mgz", image, plausible_if(is_mgh), read_mgh},
    {"vti", "a VTK XML image", ".vti", image, certain_if(is_vti), LAMBDA_AT_IF_XML(read_vti), "xml"},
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
    {"pixels", "a picture as a table", "", image, unmarked, open_pixel_table},
    {"raw", "a raw image", ".raw", image, unmarked, open_raw},

    {"gmsh", "a Gmsh mesh", ".msh .msh1 .msh2 .msh4", cells, certain_if(is_gmsh), open_gmsh},
    {"vtk", "a legacy VTK file", ".vtk", cells, certain_if(is_vtk), open_vtk},
    {"vtu", "a mesh in VTK's XML", ".vtu .vtp", cells, certain_if(is_vtk_xml_mesh),
     LAMBDA_AT_IF_XML(read_vtu), "xml"},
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
