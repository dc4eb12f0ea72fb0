#pragma once

// The formats that people are likely to try and that we do not read.

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include <lambda_at/io/detail/open/format.hpp>
#include <lambda_at/io/detail/text/text_sample.hpp>

namespace lambda_at::detail {

struct ForeignFormat {
  std::string_view description;
  std::string_view advice;
  FormatTest test;
  std::string_view extensions{};  // Only those that nothing else has.
};

inline constexpr std::string_view from_zarr =
    "save the array with numpy.save(\"a.npy\", zarr.open(STORE)[...])";

inline bool is_dimacs(Input& input) {
  const auto lines = sample_lines(input, "c");
  const auto words = pieces(lines.empty() ? "" : lines[0], blanks);
  return words.size() == 4 && words[0] == "p" && is_among(words[1], " edge edges col sp max min ");
}

/// Those that an extension tells apart come before the container that they share.
inline const std::vector<ForeignFormat>& foreign_formats() {
  constexpr std::string_view to_vtu = "convert it with: meshio convert FILE mesh.vtu";
  constexpr std::string_view to_tiff = "convert it with Bio-Formats: bfconvert FILE image.ome.tif";
  constexpr std::string_view to_png = "convert it to PNG, as ImageMagick does";
  constexpr std::string_view to_nifti = "save it as NIfTI or NRRD, as 3D Slicer does";
  constexpr std::string_view to_surface = "export it as OBJ or PLY, as Blender does";
  constexpr std::string_view to_csv = "save the table as CSV";
  constexpr std::string_view unpack = "unpack it first";
  // clang-format off
  static const std::vector<ForeignFormat> table{
    {"a Zarr store", from_zarr, unmarked, ".zarr .zarray .zgroup"},
    {"an Exodus mesh", to_vtu, unmarked, ".exo .ex2 .exii .e"},
    {"a NetCDF or Exodus file",
     "save a variable with numpy.save, or convert a mesh with: meshio convert FILE mesh.vtu",
     signed_as({"CDF\1", "CDF\2", "CDF\5"}), ".nc .nc4 .cdf"},
    {"an XDMF, CGNS or MED mesh", to_vtu, unmarked, ".xdmf .xmf .cgns .med"},
    {"a Medit mesh", to_vtu, signed_as({"MeshVersionFormatted"}), ".meshb"},
    {"an Abaqus mesh", to_vtu, signed_as({"*HEADING", "*Heading", "*NODE", "*Node"}), ".inp"},
    {"a Nastran mesh", to_vtu, signed_as({"BEGIN BULK"}), ".bdf .nas"},
    {"an SU2 mesh", to_vtu, signed_as({"NDIME="}), ".su2"},
    {"a Netgen mesh", to_vtu, signed_as({"mesh3d\n", "mesh3d\r"})},
    {"a DOLFIN mesh", to_vtu, signed_as({"<dolfin"})},
    {"an I-DEAS universal file", "convert it with: gmsh FILE -save -o mesh.msh", unmarked, ".unv"},
    {"an MFEM mesh", "save it with Mesh::PrintVTK", signed_as({"MFEM mesh", "MFEM NC mesh"})},
    {"a CAD model or a Gmsh script", "mesh it first: gmsh FILE -3 -o mesh.msh",
     signed_as({"ISO-10303-21"}), ".step .stp .iges .igs .brep .geo"},
    {"a VTK XML collection or grid", "save it from ParaView as one .vtu or .vti file", unmarked,
     ".pvd .vtm .pvtu .pvtp .pvti .vts .vtr"},
    {"a glTF, FBX, COLLADA, 3MF or VRML scene", to_surface,
     signed_as({"glTF\2", "Kaydara FBX", "#VRML"}), ".gltf .glb .fbx .dae .3mf .wrl .x3d"},
    {"a GIFTI or FreeSurfer surface", "convert it with: mris_convert FILE surface.vtk",
     signed_as({"\xFF\xFF\xFE"}), ".gii"},
    {"a point cloud", "it has no cells; build a complex on it first, as GUDHI does",
     signed_as({"LASF\0", "# .PCD"}), ".las .laz .pcd .xyz .e57"},
    {"a Zeiss CZI or Nikon ND2 image", to_tiff, signed_as({"ZISRAWFILE", "\xDA\xCE\xBE\x0A"}),
     ".czi .nd2"},
    {"a Leica, Olympus or Gatan image", to_tiff, unmarked, ".lif .oib .oir .vsi .dm3 .dm4"},
    {"an Amira file", "save it as TIFF, as Fiji does", signed_as({"# AmiraMesh", "# Avizo"})},
    {"a MINC, PAR/REC or AFNI image", to_nifti, unmarked, ".mnc .par .brik"},
    {"a FITS image", "save it with numpy.save(\"a.npy\", astropy.io.fits.getdata(FILE))",
     signed_as({"SIMPLE  ="}), ".fits"},
    {"a MATLAB file", "save the array with numpy.save, after scipy.io.loadmat",
     signed_as({"MATLAB 5.0 MAT", "MATLAB 7.3 MAT"})},
    {"a Python pickle", "save the array with numpy.save", unmarked, ".pkl .pickle"},
    {"a JPEG picture", to_png, signed_as({"\xFF\xD8\xFF", "\0\0\0\x0CjP  "})},
    {"a GIF, WebP or PAM picture", to_png,
     signed_as({"GIF87a", "GIF89a", {"WEBPVP8", 8}, "P7\nWIDTH"})},
    {"a graph in DOT, GML, GraphML or Pajek", "save its edges with networkx.write_edgelist",
     signed_as({"digraph ", "graph {", "graph [", "strict graph", "*Vertices", "*vertices"}),
     ".dot .gv .gml .graphml .gexf"},
    {"an adjacency list", "save its edges with networkx.write_edgelist", unmarked, ".adjlist"},
    {"a graph in DIMACS", "keep the ends of its edges: awk '/^[ea] / {print $2, $3}' FILE",
     certain_if(is_dimacs)},
    {"the nodes of TetGen or Triangle", "give the .ele file beside it", unmarked, ".node"},
    {"a spreadsheet or a Parquet table", to_csv, signed_as({"\xD0\xCF\x11\xE0", "PAR1\x15"}),
     ".xlsx .xls .ods"},
    {"a document", "give the data as plain text", signed_as({"%PDF-", "{\\rtf"}), ".docx"},
    {"a Git LFS pointer", "fetch the file that it stands for",
     signed_as({"version https://git-lfs"})},
    {"a web page", "download the raw file", signed_as({"<!DOCTYPE", "<!doctype", "<html"})},
    {"XML in no known format", "save a mesh as .vtu or .msh", signed_as({"<?xml", "<VTKFile"})},
    {"an archive", unpack, signed_as({"PK\3\4", "7z\xBC\xAF", {"ustar\0", 257}, {"ustar  \0", 257}})},
    {"a bzip2, xz or zstd file", unpack,
     signed_as({{"1AY&SY", 4}, "\xFD\x37zXZ", "\x28\xB5\x2F\xFD"})},
  };
  // clang-format on
  return table;
}

/// Throws InputError, with a way to convert the file, if its extension or its start is foreign.
inline void refuse_foreign_format(Input& input) {
  std::string extension = content_extension(input.name());
  // A list of facets may have any name, such as torus.inp, and few formats look like one.
  const auto lines = sample_lines(input, "#");
  const auto is_plain = [](std::string_view line) {
    return line.find_first_not_of("0123456789 \t,;[](){}") == line.npos;
  };
  if (!lines.empty() && std::all_of(lines.begin(), lines.end(), is_plain) &&
      !is_among(extension, " .xyz .node .adjlist ")) {
    extension.clear();
  }
  for (const auto& [description, advice, test, extensions] : foreign_formats()) {
    if (is_among(extension, " " + std::string(extensions) + " ") || test(input) != Fit::no)
      input.fail("cannot read " + std::string(description) + "; " + std::string(advice));
  }
}

inline void refuse_foreign_folder(const std::filesystem::path& folder) {
  for (const char* mark : {".zarray", ".zgroup", "zarr.json"}) {
    if (std::error_code ignored; std::filesystem::exists(folder / mark, ignored))
      throw InputError(folder.string() + ": cannot read a Zarr store; " + std::string(from_zarr));
  }
}

}  // namespace lambda_at::detail
