#pragma once

// The surface of one tetrahedron in every format and encoding.

#include <stdexcept>

#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/io/obj.hpp>
#include <lambda_at/io/off.hpp>
#include <lambda_at/io/ply.hpp>
#include <lambda_at/io/stl.hpp>
#include <lambda_at/io/vtk.hpp>

#include "mesh_samples.hpp"

struct MeshFile {
  std::string format;
  std::string variant;
  std::string bytes;

  bool is_text() const { return bytes.find('\0') == std::string::npos; }

  Mesh read(Input input) const {
    if (format == "gmsh") return read_gmsh(std::move(input));
    if (format == "vtk") return read_vtk(std::move(input), {.max_expanded_bytes = 1 << 24});
    if (format == "off") return read_off(std::move(input));
    if (format == "obj") return read_obj(std::move(input));
    return format == "stl" ? read_stl(std::move(input)) : read_ply(std::move(input));
  }
};

inline const std::vector<double> corner_coordinates{0, 0, 0, 1.5, 0, 0, 0, -2, 0, 0, 0, 3};
inline const std::string corner_lines = "0 0 0\n1.5 0 0\n0 -2 0\n0 0 3\n";
inline const std::string face_lines = "3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n";
inline const std::vector<std::vector<int>> tetrahedron_faces{
    {0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}};

template <class Real>
std::string packed_corner(std::endian order, int corner) {
  const auto first = corner_coordinates.begin() + 3 * std::ptrdiff_t{corner};
  return packed<Real>(order, {static_cast<Real>(first[0]), static_cast<Real>(first[1]),
                              static_cast<Real>(first[2])});
}

template <class Real>
std::string packed_corners(std::endian order) {
  std::string bytes;
  for (int corner = 0; corner < 4; ++corner) bytes += packed_corner<Real>(order, corner);
  return bytes;
}

inline std::string packed_faces(std::endian order, const std::string& before,
                                const std::string& after) {
  std::string bytes;
  for (const auto& face : tetrahedron_faces)
    bytes.append(before).append(packed(order, face)).append(after);
  return bytes;
}

inline std::string gmsh_section(const std::string& title, const std::string& body) {
  return "$" + title + "\n" + body + "\n$End" + title + "\n";
}

inline std::string gmsh_2_binary(std::endian order) {
  std::string nodes = "4\n";
  for (int k = 0; k < 4; ++k)
    nodes += packed<int>(order, {k + 1}) + packed_corner<double>(order, k);
  return gmsh_section("MeshFormat", "2.2 1 8\n" + packed<int>(order, {1})) +
         gmsh_section("Nodes", nodes) +
         gmsh_section("Elements", "4\n" + packed<int>(order, {2, 1, 0, 1, 1, 2, 3}) +
                                      packed<int>(order, {2, 3, 1, 2, 7, 1, 4, 2, 3, 7, 1, 3, 4, 4,
                                                          7, 2, 4, 3}));
}

template <class Size>
std::string gmsh_4_binary(std::endian order) {
  const auto sizes = [&](const std::vector<Size>& values) { return packed(order, values); };
  const auto ints = [&](const std::vector<int>& values) { return packed(order, values); };
  return gmsh_section("MeshFormat", "4.1 1 " + std::to_string(sizeof(Size)) + "\n" + ints({1})) +
         gmsh_section("Entities", sizes({0, 0, 1, 0}) + ints({1}) + std::string(48, '\0') +
                                      sizes({1}) + ints({7}) + sizes({0})) +
         gmsh_section("Nodes", sizes({1, 4, 1, 4}) + ints({2, 1, 0}) + sizes({4, 1, 2, 3, 4}) +
                                   packed_corners<double>(order)) +
         gmsh_section("Elements", sizes({1, 4, 1, 4}) + ints({2, 1, 2}) +
                                      sizes({4, 1, 1, 2, 3, 2, 1, 4, 2, 3, 1, 3, 4, 4, 2, 4, 3}));
}

inline std::string vtk_header(const std::string& dataset, const std::string& encoding = "ASCII") {
  return "# vtk DataFile Version 3.0\nA title\n" + encoding + "\nDATASET " + dataset + "\n";
}

inline std::string ply_header(const std::string& format) {
  return "ply\nformat " + format +
         " 1.0\ncomment made here\nelement vertex 4\nproperty float x\n"
         "property float32 y\nproperty float z\nelement face 4\n"
         "property list uchar int vertex_indices\nend_header\n";
}

inline std::string stl_text() {
  const std::array<std::string, 4> corners{"0 0 0", "1.5 0 0", "0 -2 0", "0 0 3"};
  std::string text = "solid a name\n";
  for (const auto& face : tetrahedron_faces) {
    text += "facet normal 0 0 1\n outer loop\n";
    for (const int corner : face)
      text += "  vertex " + corners[static_cast<std::size_t>(corner)] + "\n";
    text += " endloop\nendfacet\n";
  }
  return text + "endsolid\n";
}

inline std::string stl_binary(std::string header, std::uint32_t copies = 1) {
  constexpr std::endian little = std::endian::little;
  header.resize(80, ' ');
  header += packed<std::uint32_t>(little, {4 * copies});
  for (std::size_t k = 0; k < 4 * std::size_t{copies}; ++k) {
    header += packed<float>(little, {0, 0, 1});
    for (const int corner : tetrahedron_faces[k % 4])
      header += packed_corner<float>(little, corner);
    header += std::string(2, '\0');
  }
  return header;
}

inline std::vector<MeshFile> tetrahedron_files() {
  constexpr std::endian big = std::endian::big;
  constexpr std::endian little = std::endian::little;
  const std::string numbered = "1 0 0 0\n2 1.5 0 0\n3 0 -2 0\n4 0 0 3";
  const std::string triangles = "1 1 2 3\n2 1 4 2\n3 1 3 4\n4 2 4 3";
  const std::string three = packed<int>(big, {3});
  return {
      {"gmsh", "1",
       "$NOD\n4\n" + numbered +
           "\n$ENDNOD\n$ELM\n4\n1 2 7 1 3 1 2 3\n2 2 7 1 3 1 4 2\n3 2 7 1 3 1 3 4\n4 2 7 1 3 2 4 "
           "3\n$ENDELM\n"},
      {"gmsh", "2.2",
       gmsh_section("MeshFormat", "2.2 0 8") + gmsh_section("Nodes", "4\n" + numbered) +
           gmsh_section("Elements",
                        "4\n1 2 0 1 2 3\n2 2 2 7 1 1 4 2\n3 2 1 7 1 3 4\n4 2 4 7 1 1 2 2 4 3")},
      {"gmsh", "2.2 little", gmsh_2_binary(little)},
      {"gmsh", "2.2 big", gmsh_2_binary(big)},
      {"gmsh", "4.0",
       gmsh_section("MeshFormat", "4 0 8") + gmsh_section("Nodes", "1 4\n1 2 0 4\n" + numbered) +
           gmsh_section("Elements", "1 4\n1 2 2 4\n" + triangles)},
      {"gmsh", "4.1",
       gmsh_section("MeshFormat", "4.1 0 8") + gmsh_section("Comments", "$Nodes 3") +
           gmsh_section(
               "Nodes",
               "2 4 1 4\n1 1 1 1\n1\n0 0 0 0.5\n2 1 0 3\n2\n3\n4\n1.5 0 0\n0 -2 0\n0 0 3") +
           gmsh_section("Elements", "1 4 1 4\n2 1 2 4\n" + triangles)},
      {"gmsh", "4.1 little", gmsh_4_binary<std::uint64_t>(little)},
      {"gmsh", "4.1 big 32", gmsh_4_binary<std::uint32_t>(big)},
      {"vtk", "grid",
       vtk_header("UNSTRUCTURED_GRID") + "POINTS 4 float\n" + corner_lines + "CELLS 4 16\n" +
           face_lines + "CELL_TYPES 4\n5 5 7 5\n"},
      {"vtk", "grid binary",
       vtk_header("UNSTRUCTURED_GRID", "BINARY") + "POINTS 4 double\n" +
           packed_corners<double>(big) + "\nCELLS 4 16\n" + packed_faces(big, three, "") +
           "\nCELL_TYPES 4\n" + packed<int>(big, {5, 5, 5, 5})},
      {"vtk", "offsets",
       vtk_header("POLYDATA") + "POINTS 4 float\n" + corner_lines +
           "METADATA\nCOMPONENT_NAMES\n\ny\n\nINFORMATION 0\n\nPOLYGONS 5 12\nOFFSETS "
           "vtktypeint64\n0 3 6 9 12\n"
           "CONNECTIVITY vtktypeint64\n0 1 2 0 3 1 0 2 3 1 3 2\n"},
      {"vtk", "offsets binary",
       vtk_header("POLYDATA", "BINARY") +
           "FIELD f 2\nwords 1 2 string\n\xC2hi\xC0\nbits 1 9 bit\nab\nPOINTS 4 float\n" +
           packed_corners<float>(big) + "\nPOLYGONS 5 12\nOFFSETS vtktypeint64\n" +
           packed<std::int64_t>(big, {0, 3, 6, 9, 12}) + "\nCONNECTIVITY vtktypeint32\n" +
           packed_faces(big, "", "")},
      {"off", "text", "# a comment\nOFF\n4 4 6\n" + corner_lines + face_lines},
      {"off", "binary",
       "OFF BINARY\n" + packed<int>(big, {4, 4, 0}) + packed_corners<float>(big) +
           packed_faces(big, three, packed<int>(big, {1, 9}))},
      {"obj", "text",
       "o a\nv 0 0 0\nv 1.5 0 0\nv 0 -2 0\nf 1/1 2/1 -1/1\nv 0 0 3\nf 1//1 4//1 2//1\nf 1 3 \\\n "
       "4\nf 2 -1 3\n"},
      {"stl", "text", stl_text()},
      {"stl", "binary", stl_binary("")},
      {"stl", "binary like text", stl_binary("solid part\nfacet")},
      {"ply", "text", ply_header("ascii") + corner_lines + face_lines},
      {"ply", "little",
       ply_header("binary_little_endian") + packed_corners<float>(little) +
           packed_faces(little, "\3", "")},
      {"ply", "big",
       ply_header("binary_big_endian") + packed_corners<float>(big) + packed_faces(big, "\3", "")},
  };
}

inline std::string tetrahedron_file(const std::string& format, const std::string& variant) {
  for (const MeshFile& file : tetrahedron_files()) {
    if (file.format == format && file.variant == variant) return file.bytes;
  }
  throw std::logic_error("there is no such sample");
}

/// A strip of three squares, from the line "left" to the line "right".
inline std::string strip_with_groups() {
  return gmsh_section("MeshFormat", "2.2 0 8") +
         gmsh_section("PhysicalNames",
                      "5\n1 1 \"left\"\n1 2 \"right\"\n2 1 \"copper, hard\"\n2 5 \"air gap\"\n2 6 "
                      "\"unused\"") +
         gmsh_section(
             "Nodes",
             "8\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 3 0 0\n11 0 1 0\n12 1 1 0\n13 2 1 0\n14 3 1 0") +
         gmsh_section("Elements",
                      "5\n1 1 2 1 1 1 11\n2 1 2 2 2 4 14\n3 3 2 1 1 1 2 12 11\n4 3 2 5 2 2 3 13 "
                      "12\n5 3 2 1 3 3 4 14 13");
}
