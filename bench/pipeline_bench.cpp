// The whole pipeline on each input, on all cores. Items are voxels or cells.

#include <benchmark/benchmark.h>

#include <lambda_at/base/threads.hpp>
#include <lambda_at/homology/homology.hpp>

#include "inputs.hpp"

using namespace lambda_at;

namespace {

template <class Run>
void add(const std::string& name, Run run) {
  benchmark::RegisterBenchmark(name.c_str(), run)->Unit(benchmark::kMillisecond)->UseRealTime();
}

template <class MakeSpace>
void time_model(benchmark::State& state, std::uint64_t items, MakeSpace make_space) {
  const Execution threads = with_threads();
  while (state.KeepRunning())
    benchmark::DoNotOptimize(homology_information(make_space(threads), {.execution = threads}));
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
}

void add_image(const std::string& name, const std::function<inputs::Volume()>& make,
               const ImageTopology& topology) {
  add(name, [=](benchmark::State& state) {
    const inputs::Volume volume = make();
    time_model(state, volume.samples.size(),
               [&](const Execution&) { return ImageComplex(volume.image(), topology); });
  });
}

void add_complex(const std::string& name, const std::function<inputs::Facets()>& make) {
  add(name, [=](benchmark::State& state) {
    FacetList facets;
    for (const auto& facet : make()) facets.add(facet);
    const SimplicialComplex complex(facets);
    std::uint64_t cells = 0;
    for (int q = 0; q <= complex.dimension(); ++q) cells += complex.size(q);
    time_model(state, cells,
               [&](const Execution& threads) { return SimplicialComplex(facets, threads); });
  });
}

void all_generators(benchmark::State& state, const inputs::Facets& facets) {
  const auto result = homology(SimplicialComplex(facets));
  Integer largest = 0;
  while (state.KeepRunning()) {
    for (int q = 0; q <= result.dimension(); ++q) {
      for (std::uint64_t i = 0; i < result.generator_count(q); ++i) {
        for (const Chain<>& chain : {result.cycle(q, i), result.witness(q, i)}) {
          for (const auto& term : chain) largest = std::max(largest, abs(term.coefficient));
        }
      }
    }
  }
  state.counters["largest"] = largest.to_double();
}

void first_loop(benchmark::State& state) {
  const auto result = homology(ImageComplex(inputs::images().at("porous-256")().image()));
  while (state.KeepRunning()) benchmark::DoNotOptimize(result.cycle(1, 0));
}

[[maybe_unused]] const bool registered = [] {
  for (const auto& [name, make] : inputs::images()) add_image("image/" + name, make, {});
  for (const char* name : {"porous-256", "noise-256", "snake-257", "checkerboard-256"}) {
    add_image(std::string("face/") + name, inputs::images().at(name), {Connectivity::face});
    add_image(std::string("periodic/") + name, inputs::images().at(name),
              {Connectivity::full, {0, 1, 2}});
  }
  for (const auto& input : inputs::complexes()) {
    add_complex("complex/" + input.first, input.second);
    add_complex("shuffled/" + input.first,
                [make = input.second] { return inputs::shuffled(make(), 7); });
  }
  for (const char* name : {"matching-11", "chess-7-7"}) {
    add(std::string("generators/") + name,
        [name](benchmark::State& state) { all_generators(state, inputs::complexes().at(name)()); });
  }
  add("first_loop/porous-256", first_loop);
  return true;
}();

}  // namespace
