// The mesh readers under libFuzzer. LAMBDA_AT_FUZZ_TARGET names the one to run.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/io/obj.hpp>
#include <lambda_at/io/off.hpp>
#include <lambda_at/io/open.hpp>
#include <lambda_at/io/ply.hpp>
#include <lambda_at/io/stl.hpp>
#include <lambda_at/io/vtk.hpp>
#include <lambda_at/io/vtk_image.hpp>
#include <lambda_at/io/vtu.hpp>

namespace {

using namespace lambda_at;

/// Whatever is accepted must have d d = 0, and names that are found.
void check(Mesh mesh) {
  const MeshComplex complex(std::move(mesh));
  for (int q = 2; q <= complex.dimension(); ++q) {
    for (Cell cell = 0; cell < complex.size(q); ++cell) {
      std::map<Cell, int> sums;
      complex.for_each_face(q, cell, [&](Cell face, int a) {
        complex.for_each_face(q - 1, face, [&](Cell ridge, int b) { sums[ridge] += a * b; });
      });
      for (const auto& sum : sums) {
        if (sum.second != 0) std::abort();
      }
      if (!complex.find(q, complex.name(q, cell))) std::abort();
    }
  }
}

void read_samples(Input input) {
  const ImageFile image = read_vtk_image(std::move(input));
  std::uint64_t left = 1;
  for (const std::uint64_t extent : image.shape) left *= extent;
  for (long double sample = 0; left > 0; --left) image.read(&sample, 1);
}

void read_glued(Input input) {
  const auto ignore = [](const std::string&) {};
  open(std::move(input),
       {.format = "gmsh", .periodic = {true}, .merge = 0.25, .on_remark = ignore});
}

struct Target {
  bool (*fits)(Input&);
  void (*read)(Input);
};

Target chosen_target() {
  const std::map<std::string, Target> targets{
      {"gmsh", {is_gmsh, [](Input input) { check(read_gmsh(std::move(input))); }}},
      {"gmsh_periodic", {is_gmsh, read_glued}},
      {"vtu",
       {is_text,
        [](Input input) { check(read_vtu(std::move(input), {.max_expanded_bytes = 1 << 20})); }}},
      {"obj", {is_obj, [](Input input) { check(read_obj(std::move(input))); }}},
      {"off", {is_off, [](Input input) { check(read_off(std::move(input))); }}},
      {"ply", {is_ply, [](Input input) { check(read_ply(std::move(input))); }}},
      {"stl", {is_stl, [](Input input) { check(read_stl(std::move(input))); }}},
      {"vtk",
       {is_vtk,
        [](Input input) { check(read_vtk(std::move(input), {.max_expanded_bytes = 1 << 20})); }}},
      {"vtk_image", {is_vtk_image, read_samples}}};
  const char* const name = std::getenv("LAMBDA_AT_FUZZ_TARGET");
  if (name != nullptr && targets.contains(name)) return targets.at(name);
  std::fputs("Set LAMBDA_AT_FUZZ_TARGET to one of:", stderr);
  for (const auto& target : targets) std::fprintf(stderr, " %s", target.first.c_str());
  std::fputs("\n", stderr);
  std::exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Target target = chosen_target();
  try {
    Input input = Input::from_string({data, data + size});
    target.fits(input);
    target.read(std::move(input));
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
