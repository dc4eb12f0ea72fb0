// A program as written for release 1.0.0, on the readers and writers. Never edit it. It prints
// nothing that a later release is free to choose.

#include <filesystem>
#include <iostream>
#include <sstream>
#include <string>

#include <lambda_at/base/threads.hpp>
#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/chain_json.hpp>
#include <lambda_at/io/chomp_chains.hpp>
#include <lambda_at/io/chomp_cubes.hpp>
#include <lambda_at/io/dipha.hpp>
#include <lambda_at/io/facets.hpp>
#include <lambda_at/io/foreground.hpp>
#include <lambda_at/io/generator_list.hpp>
#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/image_file.hpp>
#include <lambda_at/io/input.hpp>
#include <lambda_at/io/limits.hpp>
#include <lambda_at/io/matrix_market.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/io/nifti.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/nrrd.hpp>
#include <lambda_at/io/obj.hpp>
#include <lambda_at/io/off.hpp>
#include <lambda_at/io/output_file.hpp>
#include <lambda_at/io/perseus_grid.hpp>
#include <lambda_at/io/perseus_sparse.hpp>
#include <lambda_at/io/ply.hpp>
#include <lambda_at/io/png.hpp>
#include <lambda_at/io/raw.hpp>
#include <lambda_at/io/sample_format.hpp>
#include <lambda_at/io/slices.hpp>
#include <lambda_at/io/sms.hpp>
#include <lambda_at/io/stl.hpp>
#include <lambda_at/io/text.hpp>
#include <lambda_at/io/tiff.hpp>
#include <lambda_at/io/vtk.hpp>
#include <lambda_at/io/vtk_image.hpp>
#include <lambda_at/io/write_csv.hpp>
#include <lambda_at/io/write_msh.hpp>
#include <lambda_at/io/write_svg.hpp>
#include <lambda_at/io/write_vtk.hpp>
#include <lambda_at/lambda_at.hpp>

using namespace lambda_at;

namespace {

template <class Complex>
void show(const std::string& title, const Complex& complex) {
  std::cout << title << ':';
  for (const Group<>& group : homology(chain_complex(complex, Integers())).groups())
    std::cout << " (" << group << ')';
  std::cout << '\n';
}

/// The file, once its own test has recognised it.
Input opened(const std::string& name, bool (*recognises)(Input&)) {
  Input input = Input::open(name);
  if (!recognises(input)) input.fail("not recognised");
  return input;
}

void show_image(const std::string& title, const ImageFile& file, const Foreground& rule = {}) {
  const BinaryImage image(voxels(file, rule));
  std::cout << title << ": " << to_string(file.shape) << ", " << image.foreground_count()
            << " voxels\n";
}

void texts() {
  const ReadLimits limits{.max_facet_vertices = 10, .max_nesting = 20};
  const SimplicialComplex klein(
      read_facets(Input::open("klein.txt"), limits, [](const std::string&) {}));
  std::ostringstream facets;
  write_facets(facets, klein);
  show("facets", SimplicialComplex(read_facets(Input::from_string(facets.str()))));
  show("gzip", SimplicialComplex(read_facets(decompressed(opened("band.txt.gz", is_gzip)))));
  show("cub", CubicalComplex(read_chomp_cubes(opened("ring.cub", is_chomp_cubes))));
  show("cel", CubicalComplex(read_chomp_cells(opened("ring.cel", is_chomp_cells))));
  show("pers", CubicalComplex(read_perseus_sparse(opened("ring.pers", is_perseus_sparse))));
  std::ostringstream matrix;
  write_matrix_market(matrix, read_sms(opened("matrix.sms", is_sms)));
  show("matrix",
       ChainComplex<>::from_boundaries({read_matrix_market(Input::from_string(matrix.str()))}));
  show("chn", read_chomp_chains(opened("plane.chn", is_chomp_chains)));
}

/// Each stored complex opens whole: every cell with its name and its boundary.
void stored_complexes() {
  for (const char* name : {"plane.json", "written.json", "every_key.json"}) {
    std::ostringstream again;
    const ChainComplex<> complex = read_chain_json(opened(name, is_chain_json));
    write_chain_json(again, complex);
    std::cout << name << ": dimension " << complex.dimension() << ", the same when written "
              << (read_chain_json(Input::from_string(again.str())) == complex) << '\n';
    const AnyComplex<> cells = complex;
    for (int q = 0; q <= cells.dimension(); ++q) {
      for (Cell cell = 0; cell < cells.size(q); ++cell) {
        std::cout << "  d " << to_string(cells.name(q, cell)) << " = "
                  << cells.to_string(cells.boundary(Chain<>::of(q, cell))) << '\n';
      }
    }
  }
}

void images() {
  show_image("netpbm", read_netpbm(opened("rings.pbm", is_netpbm)));
  show_image("npy", read_npy(opened("ring.npy", is_npy)), Foreground::at_least(2));
  show_image("nifti", read_nifti(opened("ring.nii", is_nifti)), Foreground::at_most(1));
  show_image("nrrd", read_nrrd(opened("ring.nrrd", is_nrrd)), Foreground::equal_to(2));
  show_image("png", read_png(opened("ring.png", is_png), {}, Palette::greys));
  show_image("bmp", read_bmp(opened("ring.bmp", is_bmp), {}, Palette::indices));
  show_image("tiff", read_tiff(opened("ring.tif", is_tiff)), Foreground::nonzero());
  show_image("tiff by path", read_tiff(std::filesystem::path("ring.tif")));
  show_image("dipha", read_dipha(opened("ring.complex", is_dipha)), Foreground::any_number());
  show_image("perseus", read_perseus_grid(opened("grid.txt", is_perseus_grid)),
             Foreground::any_number());
  show_image("vtk", read_vtk_image(opened("image.vtk", is_vtk_image)));
  show_image("raw",
             read_raw(Input::open("ring.raw"),
                      {{3, 4}, *SampleFormat::named("uint8"), Layout::row_major, 2}),
             {1, 1, false, true});
  show_image("slices", read_slices("slices", files_in_natural_order("slices"),
                                   [](const std::filesystem::path& path) {
                                     return read_netpbm(Input::open(path));
                                   }));
}

void meshes() {
  show("gmsh", MeshComplex(read_gmsh(opened("washer.msh", is_gmsh)), {"copper"}, with_threads(2)));
  show("off", MeshComplex(read_off(opened("shell.off", is_off))));
  show("obj", MeshComplex(read_obj(opened("shell.obj", is_obj))));
  show("stl", MeshComplex(read_stl(opened("shell.stl", is_stl))));
  show("ply", MeshComplex(read_ply(opened("shell.ply", is_ply))));
  show("vtk", MeshComplex(read_vtk(opened("shell.vtk", is_vtk))));
}

void writers() {
  const MeshComplex washer(read_gmsh(Input::open("washer.msh")));
  const Geometry geometry(washer);
  const std::vector<Generator> list = generator_list(
      homology(washer), {.degree = 1, .limit = 5, .cocycles = true, .torsion = false});
  std::ostringstream csv;
  std::ostringstream msh;
  std::ostringstream svg;
  write_csv(csv, list, geometry);
  write_msh(msh, list, geometry);
  write_svg(svg, list, geometry, {.title = "washer", .most_cycles = 3});
  OutputFile file("cycles.vtk");
  write_vtk(file.stream(), list, geometry);
  file.commit();
  std::cout << "writers: " << list.size() << ' ' << list[0].degree() << ' ' << list[0].order << ' '
            << csv.str().starts_with("generator,name,degree,order,cells,measure,component_size,")
            << ' ' << msh.str().starts_with("$MeshFormat") << ' '
            << (svg.str().find("washer") != std::string::npos) << '\n';
  std::cout << "written: " << std::filesystem::exists("cycles.vtk") << '\n';
}

}  // namespace

int main() {
  texts();
  stored_complexes();
  images();
  meshes();
  writers();
}
