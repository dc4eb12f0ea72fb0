// The intersection form of a 4-manifold, and HB1 of an image beside the time of its model.
//
//     cohomology_bench [BENCHMARK FLAGS] [FILE]...
//
// A FILE is a .npy image, or the facet list of a 4-manifold. With none, it makes one of each.

#include <benchmark/benchmark.h>

#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include <lambda_at/complex/spaces.hpp>
#include <lambda_at/homology/intersection_form.hpp>
#include <lambda_at/io/facets.hpp>
#include <lambda_at/io/foreground.hpp>
#include <lambda_at/io/npy.hpp>

#include "inputs.hpp"

using namespace lambda_at;

namespace {

void time_form(benchmark::State& state, const SimplicialComplex& manifold) {
  IntersectionForm form;
  while (state.KeepRunning()) form = intersection_form(cohomology_ring(manifold));
  state.counters["rank"] = static_cast<double>(form.rank);
  state.counters["signature"] = static_cast<double>(form.signature);
}

void time_model(benchmark::State& state, const ImageComplex& image) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(lambda_at_model(image, Zp(2)));
}

void time_hb1(benchmark::State& state, const ImageComplex& image) {
  std::uint64_t hb1 = 0;
  while (state.KeepRunning()) hb1 = cohomology_ring(image, Zp(2)).hb1();
  const Cohomology groups = cohomology(image, Zp(2));
  state.counters["b1"] = static_cast<double>(groups.betti(1));
  state.counters["b2"] = static_cast<double>(groups.betti(2));
  state.counters["hb1"] = static_cast<double>(hb1);
}

void add(const std::string& name, const SimplicialComplex& manifold) {
  benchmark::RegisterBenchmark(("form/" + name).c_str(), time_form, manifold)
      ->Unit(benchmark::kMillisecond);
}

void add(const std::string& name, const BinaryImage& image) {
  benchmark::RegisterBenchmark(("model/" + name).c_str(), time_model, ImageComplex(image))
      ->Unit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark(("hb1/" + name).c_str(), time_hb1, ImageComplex(image))
      ->Unit(benchmark::kMillisecond);
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc == 1) {
    add("4-torus", product(spaces::torus(), spaces::torus()));
    add("sponge-47", inputs::images().at("sponge-47")().image());
  }
  for (const std::string& file : std::vector<std::string>(argv + 1, argv + argc)) {
    if (file.ends_with(".npy")) {
      add(file, BinaryImage(voxels(read_npy(Input::open(file)))));
    } else {
      add(file, SimplicialComplex(read_facets(Input::open(file))));
    }
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
