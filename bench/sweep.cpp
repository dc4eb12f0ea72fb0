// Looks for cliffs: runs each family at doubling sizes, over Z and modulo one prime.
//
// usage: sweep [SECONDS [FAMILY...]]
// A family ends when a size takes a quarter of SECONDS, and a run is stopped at the whole of them.

#include <chrono>
#include <cstdio>
#include <optional>

#include <lambda_at/base/blas.hpp>
#include <lambda_at/base/threads.hpp>
#include <lambda_at/reduction/pipeline.hpp>
#include <lambda_at/ring/zp.hpp>

#include "sweep_families.hpp"

using namespace lambda_at;

namespace {

constexpr int most_steps = 8;

struct Run {
  double seconds = 0;
  std::uint64_t cells = 0;
  std::size_t torsion_bits = 0;
  bool was_stopped = false;
};

template <class Ring>
Run run(const sweep::Input& input, const Ring& ring, double limit) {
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  Execution execution = with_blas(with_threads());
  execution.on_progress = [&](const Progress&) { return seconds() < limit; };
  try {
    const auto model =
        std::visit([&](const auto& space) { return am_model(space, ring, execution); }, input);
    Run result{seconds()};
    for (int q = 0; q <= model.source().dimension(); ++q) {
      result.cells += model.source().size(q);
      const auto& d = model.target().boundary_matrix(q);
      for (Index j = 0; j < d.column_count(); ++j) {
        for (const auto& order : d.column(j).values)
          result.torsion_bits += Integer(order).bit_count();
      }
    }
    return result;
  } catch (const Cancelled&) {
    return {seconds(), 0, 0, true};
  }
}

}  // namespace

int main(int argc, char** argv) {
  const double limit = argc > 1 ? std::stod(argv[1]) : 20;
  const std::vector<std::string> chosen(argv + std::min(argc, 2), argv + argc);
  std::printf("%-22s %10s %9s %9s %7s %12s\n", "family", "cells", "Z", "Z/32003", "ratio",
              "torsion bits");
  for (const auto& [name, make] : sweep::all_families()) {
    if (!chosen.empty() && std::find(chosen.begin(), chosen.end(), name) == chosen.end()) continue;
    for (int step = 0; step < most_steps; ++step) {
      const sweep::Input input = make(step);
      const Run modular = run(input, Zp(32003), limit);
      const Run exact = run(input, Integers(), limit);
      std::printf("%-22s %10zu %9.3f %9.3f %7.1f %12zu%s\n", name.c_str(),
                  std::size_t{modular.cells}, exact.seconds, modular.seconds,
                  exact.seconds / modular.seconds, exact.torsion_bits,
                  exact.was_stopped || modular.was_stopped ? "  stopped" : "");
      std::fflush(stdout);
      if (std::max(exact.seconds, modular.seconds) > limit / 4) break;
    }
  }
}
