#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/io/obj.hpp>
#include <lambda_at/io/off.hpp>
#include <lambda_at/io/ply.hpp>
#include <lambda_at/io/stl.hpp>
#include <lambda_at/io/vtk.hpp>
#include <lambda_at/io/vtk_image.hpp>

#include "format.hpp"
#include "mesh_space.hpp"

namespace cli {

using namespace lambda_at;

namespace {

auto mesh_reader(Mesh (*read)(Input)) {
  return [read](Input input, const InputOptions& options, const Execution& execution) {
    return mesh_domain(read(std::move(input)), options, execution);
  };
}

Document read_vtk_document(Input input, const InputOptions& options, const Execution& execution) {
  if (is_vtk_image(input)) return ImageDocument{read_vtk_image(std::move(input))};
  return mesh_domain(read_vtk(std::move(input), options.limits), options, execution);
}

}  // namespace

std::vector<Format> mesh_formats() {
  return {
      {"gmsh",
       "a Gmsh mesh",
       {".msh", ".msh1", ".msh2", ".msh4"},
       fit_if(is_gmsh, Fit::certain),
       mesh_reader(read_gmsh)},
      {"vtk", "a legacy VTK file", {".vtk"}, fit_if(is_vtk, Fit::certain), read_vtk_document},
      {"off",
       "an OFF mesh",
       {".off", ".coff", ".noff"},
       fit_if(is_off, Fit::certain),
       mesh_reader(read_off)},
      {"obj", "an OBJ mesh", {".obj"}, fit_if(is_obj, Fit::plausible), mesh_reader(read_obj)},
      {"stl", "an STL mesh", {".stl"}, fit_if(is_stl, Fit::certain), mesh_reader(read_stl)},
      {"ply", "a PLY mesh", {".ply"}, fit_if(is_ply, Fit::certain), mesh_reader(read_ply)},
  };
}

}  // namespace cli
