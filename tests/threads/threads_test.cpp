#include <atomic>
#include <future>
#include <vector>

#include <lambda_at/base/threads.hpp>
#include <lambda_at/homology/homology.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"

using namespace lambda_at;

namespace {

/// Plain threads, whose locks TSan can see.
void on_three_threads(std::size_t count, const Execution::Task& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) task(i);
  };
  std::array others{std::async(std::launch::async, work), std::async(std::launch::async, work)};
  work();
  for (auto& other : others) other.get();
}

/// Some chains that depend on every choice made on the way.
template <class Complex>
std::vector<Chain<>> last_generators(const Complex& space, const Execution& execution) {
  const auto result = homology(space, {.execution = execution});
  std::vector<Chain<>> chains;
  for (int q = 0; q <= result.dimension(); ++q) {
    if (result.generator_count(q) == 0) continue;
    chains.push_back(result.cycle(q, result.generator_count(q) - 1));
    chains.push_back(result.cocycle(q, result.generator_count(q) - 1));
  }
  return chains;
}

void check_against_one_thread(Execution execution) {
  // Not atomic, since the callback is called by one thread at a time.
  std::uint64_t reports = 0;
  execution.on_progress = [&](const Progress&) { return ++reports > 0; };
  FacetList facets;
  for (const auto& facet : families::chessboard(6, 7)) facets.add(facet);
  CHECK((last_generators(SimplicialComplex(facets, execution), execution) ==
         last_generators(SimplicialComplex(facets), {})));
  const SimplicialComplex dense(families::random_two_complex(75, 2500, 1));
  CHECK((last_generators(dense, execution) == last_generators(dense, {})));
  const ImageComplex image(families::noise({1100, 1000}, 2, 1).image());
  CHECK((last_generators(image, execution) == last_generators(image, {})));
  CHECK(reports > 0);
}

}  // namespace

TEST_CASE("plain threads change no result") {
  check_against_one_thread({.parallel_for = on_three_threads});
}

TEST_CASE("oneTBB changes no result", "[tbb]") {
  check_against_one_thread(with_threads(2));
  CHECK_THROWS_AS(with_threads(-1), InputError);
}

TEST_CASE("a const homology may be asked from several threads") {
  const auto result = homology(wedge(spaces::lens_space(5, 2), spaces::moore_space(3)));
  const auto ask = [&] {
    return result.cocycle(1, 0) + result.coordinates(2 * result.cycle(1, 0));
  };
  std::vector<Chain<>> answers(6, Chain<>(1));
  on_three_threads(answers.size(), [&](std::size_t i) { answers[i] = ask(); });
  for (const Chain<>& answer : answers)
    CHECK(answer == result.cocycle(1, 0) + 2 * Chain<>::of(1, 0));
}
