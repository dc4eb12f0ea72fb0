// Each ring, and each stage by itself, on one core.

#include <benchmark/benchmark.h>

#include <lambda_at/lambda_at.hpp>

#include "inputs.hpp"

using namespace lambda_at;

namespace {

template <class Work>
void repeat(benchmark::State& state, Work work) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(work());
}

/// The inner loop of elimination, on numbers that stay small.
template <class Ring>
void arithmetic(benchmark::State& state, const Ring& ring) {
  Random random(1);
  std::vector<ElementOf<Ring>> source;
  while (source.size() < 4096) source.push_back(ring.from_integer(random.between(-1000, 1000)));
  std::vector<ElementOf<Ring>> sum = source;
  auto factor = ring.from_integer(random.between(2, 9));
  repeat(state, [&] {
    for (std::size_t i = 0; i < sum.size(); ++i)
      detail::add_product(ring, sum[i], factor, source[i]);
    factor = ring.negate(factor);
    return sum.data();
  });
}
BENCHMARK_CAPTURE(arithmetic, Int64, Int64());
BENCHMARK_CAPTURE(arithmetic, Integers, Integers());
BENCHMARK_CAPTURE(arithmetic, BigInt, BigInt());
BENCHMARK_CAPTURE(arithmetic, Rationals, Rationals());
BENCHMARK_CAPTURE(arithmetic, Z3, Zp(3));
BENCHMARK_CAPTURE(arithmetic, Zp63, Zp(9223372036854775783));

const SimplicialComplex& board() {
  static const SimplicialComplex complex(inputs::chessboard(6, 6));
  return complex;
}

template <class Ring>
void model(benchmark::State& state, const Ring& ring) {
  repeat(state, [&] { return lambda_at_model(board(), ring); });
}
BENCHMARK_CAPTURE(model, Int64, Int64());
BENCHMARK_CAPTURE(model, Integers, Integers());
BENCHMARK_CAPTURE(model, BigInt, BigInt());
BENCHMARK_CAPTURE(model, Z3, Zp(3));

void threshold(benchmark::State& state, Instructions instructions) {
  const inputs::Volume volume = inputs::noise({128, 128, 128}, 30, 1);
  const ImageView view(volume.samples.data(), volume.shape);
  repeat(state, [&] {
    return BinaryImage(view, [](std::uint8_t x) { return x != 0; }, {.instructions = instructions});
  });
}
BENCHMARK_CAPTURE(threshold, plain, Instructions::plain);
BENCHMARK_CAPTURE(threshold, baseline, Instructions::baseline);
BENCHMARK_CAPTURE(threshold, best, Instructions::best);

void match_image(benchmark::State& state, Instructions instructions) {
  const ImageComplex image(inputs::porous({128, 128, 128}, 4, 1).image());
  repeat(state, [&] { return match(image, Integers(), {.instructions = instructions}); });
}
BENCHMARK_CAPTURE(match_image, plain, Instructions::plain);
BENCHMARK_CAPTURE(match_image, baseline, Instructions::baseline);
BENCHMARK_CAPTURE(match_image, best, Instructions::best);

void list_faces(benchmark::State& state) {
  const inputs::Facets facets = inputs::chessboard(6, 6);
  repeat(state, [&] { return SimplicialComplex(facets); });
}
BENCHMARK(list_faces);

void match_complex(benchmark::State& state) {
  repeat(state, [&] { return match(board()); });
}
BENCHMARK(match_complex);

void algorithm_2(benchmark::State& state) {
  const ChainComplex<> complex = chain_complex(board());
  repeat(state, [&] { return preprocess(complex); });
}
BENCHMARK(algorithm_2);

void algorithm_1(benchmark::State& state) {
  const ChainComplex<> residual = preprocess(match(board()).target()).target();
  repeat(state, [&] { return build_model(residual); });
}
BENCHMARK(algorithm_1);

void algorithm_3(benchmark::State& state) {
  const LambdaATModel<> built = build_model(match(board()).target());
  repeat(state, [&] { return extract(built); });
}
BENCHMARK(algorithm_3);

void diagonal_form(benchmark::State& state) {
  const ChainComplex<> residual = match(board()).target();
  repeat(state, [&] { return diagonalize(residual); });
}
BENCHMARK(diagonal_form);

}  // namespace
