// What a user is likely to write first.

#include <cstdint>
#include <sstream>
#include <type_traits>
#include <vector>

#include <lambda_at/lambda_at.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/groups.hpp"

using namespace lambda_at;

namespace {

/// A disc whose rim goes round a circle so many times.
template <class Number>
struct WoundDisc {
  Number turns;
  std::size_t top = 2;

  std::size_t dimension() const { return top; }
  int size(int) const { return 1; }
  template <class Visit>
  void for_each_face(int degree, Cell, Visit visit) const {
    if (degree == 2) visit(0, turns);
  }
};

template <class Number>
Integer turns_of(const Number& turns) {
  return chain_complex(WoundDisc<Number>{turns}).boundary_matrix(2).at(0, 0);
}

struct WeightedEdges : SimplicialComplex {
  using SimplicialComplex::SimplicialComplex;
  template <class Visit>
  void for_each_face(int degree, Cell cell, Visit visit) const {
    SimplicialComplex::for_each_face(
        degree, cell, [&](Cell face, int sign) { visit(face, sign * 5'000'000'000); });
  }
};

/// Z/1001, which takes its integers as `int`.
struct NarrowRing {
  using Element = int;
  int from_integer(int n) const { return (n % 1001 + 1001) % 1001; }
  int add(int a, int b) const { return (a + b) % 1001; }
  int negate(int a) const { return from_integer(-a); }
  int multiply(int a, int b) const { return a * b % 1001; }
  bool is_unit(int a) const { return a == 1; }
  int inverse(int unit) const { return unit; }
  std::string to_string(int a) const { return std::to_string(a); }
};

template <class Value>
std::string printed(const Value& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

BinaryImage square_ring() {
  return families::drawn({3, 4}, [](auto& x) { return x[0] != 1 || x[1] != 1; }).image();
}

template <class... Results>
constexpr bool are_values = !std::disjunction_v<std::is_reference<Results>...>;

}  // namespace

TEST_CASE("the incidences of a user's complex are taken exactly") {
  enum Turns : std::int64_t { many = 5'000'000'000 };
  __extension__ using Wide = __int128;
  const Integer power = Integer::parse("1267650600228229401496703205376");
  CHECK(groups_of(WoundDisc<std::int64_t>{many}) == "Z, Z/5000000000");
  CHECK(turns_of(many) == 5'000'000'000);
  CHECK(turns_of(UINT64_MAX) == UINT64_MAX);
  CHECK(turns_of(power) == power);
  CHECK(turns_of(-(Wide{1} << 100) - 1) == -power - 1);
  CHECK(turns_of(-0x3p100) == -3 * power);
  CHECK(turns_of(BigInt::Element(1) << 100) == power);
  CHECK_THROWS_WITH(turns_of(2.5),
                    mentions("cell 0 of degree 2") && mentions("not a whole number"));
  CHECK_THROWS_AS(chain_complex(WoundDisc<Integer>{power}, Int64()), OverflowError);
  CHECK_THROWS_WITH(chain_complex(WoundDisc<std::int64_t>{1, SIZE_MAX}), mentions("dimension"));
  CHECK(groups_of(WeightedEdges{{1, 2}}) == "Z + Z/5000000000");
  CHECK(chain_complex(WoundDisc<std::int64_t>{-many}, NarrowRing()).boundary_matrix(2).at(0, 0) ==
        1001 - many % 1001);
}

TEST_CASE("what a temporary hands out outlives it") {
  const auto result = homology(spaces::moore_space(6));
  std::vector<Integer> seen;
  for (const auto& order : result.group(1).torsion()) seen.push_back(order);
  CHECK(seen == std::vector<Integer>{6});
  std::vector<Term<Integer>> terms;
  for (const auto& term : result.cycle(1, 0).terms()) terms.push_back(term);
  CHECK(Chain<>(1, terms) == result.cycle(1, 0));
  seen.clear();
  for (const auto& value : chain_complex(spaces::simplex(1)).boundary_matrix(1).column(0).values)
    seen.push_back(abs(value));
  CHECK(seen == std::vector<Integer>{1, 1});
  Cube cube;
  for (const std::int64_t x : CubicalComplex({{1, 4}}).coordinates(1, 0)) cube.push_back(x);
  CHECK(cube == Cube{1, 4});

  using std::declval;
  using Maps = const LambdaATModel<>;
  static_assert(
      are_values<
          decltype(declval<const Chain<>>().terms()), decltype(declval<Chain<Zp>>().ring()),
          decltype(declval<SparseMatrix<Zp>>().ring()), decltype(declval<AnyComplex<Zp>>().ring()),
          decltype(declval<ChainComplex<>>().coboundary_matrix(0)),
          decltype(declval<ChainComplex<Zp>>().ring()), decltype(declval<ChainMap<>>().source()),
          decltype(declval<ChainMap<>>().target()), decltype(declval<Maps>().source()),
          decltype(declval<Maps>().target()), decltype(declval<Maps>().lambda()),
          decltype(declval<Maps>().ring()), decltype(declval<TorsionPrime>().prime()),
          decltype(declval<TorsionPrime>().counts()), decltype(declval<Homology<>>().complex()),
          decltype(declval<Homology<>>().ring()), decltype(declval<Cohomology<>>().homology()),
          decltype(declval<Cohomology<>>().complex()),
          decltype(declval<CohomologyRing<>>().diagonal()),
          decltype(declval<InducedMap<>>().matrix()),
          decltype(declval<ShortCycles<>>().component_sizes()),
          decltype(declval<BinaryImage>().shape()), decltype(declval<ImageComplex>().image()),
          decltype(declval<ImageComplex>().topology()), decltype(declval<Mesh>().groups()),
          decltype(declval<Mesh>().position(0)), decltype(declval<MeshComplex>().mesh()),
          decltype(declval<MeshComplex>().position(0)),
          decltype(declval<SimploidalComplex>().shape(0, 0)),
          decltype(declval<ComplexPair<MeshComplex>>().whole())>);
  static_assert(std::is_same_v<decltype(declval<Mesh>().corners(0)), std::vector<Index>>);
}

TEST_CASE("the paper's algorithms take any space") {
  const SimplicialComplex klein = spaces::klein_bottle();
  CHECK(preprocess(klein).target() == preprocess(chain_complex(klein)).target());
  CHECK(build_model(klein, Zp(2)).betti() == std::vector<std::uint64_t>{1, 2, 1});
  const auto band = relative_to_boundary(spaces::moebius_band());
  CHECK(build_model(band).lambda() == 2);
  CHECK(verify(build_model(band)));
  CHECK(diagonalize(band).target().entry_count() == 1);
  CHECK(verify(preprocess(square_ring())));
  CHECK(build_model(square_ring()).betti(1) == 1);
}

TEST_CASE("a binary image is a space") {
  CHECK(spelled(homology(square_ring()).groups()) == "Z, Z");
  CHECK(homology(relative_to_boundary(square_ring())).betti(2) == 1);
  CHECK(cohomology_ring(square_ring()).betti(1) == 1);
  CHECK(short_cycles(square_ring()).component_sizes() == std::vector<std::uint64_t>{11});
}

TEST_CASE("images and pairs have boundary matrices, with the same names") {
  const ChainComplex<> ring = chain_complex(ImageComplex(square_ring(), {Connectivity::full, {1}}));
  CHECK(groups_of(ring) == "Z, Z^2");
  CHECK(ring.size(2) == 11);
  CHECK(!ring.find({3, 3}));
  const AnyComplex<> cells = ring;
  CHECK(cells.to_string(cells.boundary(cells.chain(1, {{{0, 7}, 1}}))) == "[0, 0] - [0, 6]");
  CHECK(groups_of(chain_complex(relative_to_boundary(square_ring()))) == "0, Z, Z");

  const ChainComplex<> band = chain_complex(relative_to_boundary(spaces::moebius_band()));
  CHECK(groups_of(band) == "0, Z/2");
  CHECK(band.find({1, 0}).value().sign == -1);
  CHECK(!band.find({0, 2}));
  CHECK(chain_complex(band) == band);
}

TEST_CASE("chains print") {
  CHECK(printed(Chain<>(1, {{5, 2}, {0, -1}, {3, -7}})) == "-#0 - 7 #3 + 2 #5");
  CHECK(printed(Chain<>(1)) == "0");
}

TEST_CASE("homology is verified") {
  const SimplicialComplex space = disjoint_union(spaces::klein_bottle(), spaces::sphere(0));
  CHECK(printed(verify(homology(space))) == "the identities hold on every cell");
  CHECK(verify(homology(space, {.reduced = true})));
  CHECK(verify(cohomology(space, {.reduced = true}), {.exhaustive_limit = 0}));
  CHECK(verify(short_cycles(space, {.reduced = true})));

  const auto claimed = [](const LambdaChainContraction<>& maps) {
    return verify(detail::Access::make<Homology<>>(maps, false)).failed_identity;
  };
  const auto point = chain_complex(spaces::simplex(0));
  CHECK(claimed(contraction_from_matrices(point, point, {}, 1)) == "f g = λ");
  const auto unit = ChainComplex<>::from_boundaries({SparseMatrix<>::from_rows({{1}})});
  CHECK(claimed(LambdaChainContraction<>(unit)) == "d is diagonal");
}

TEST_CASE("the empty space has reduced homology in degree -1") {
  const HomologyOptions reduced{.reduced = true};
  const auto empty = homology(SimplicialComplex(), reduced);
  CHECK(empty.group(-1) == Group<>(1));
  CHECK(empty.group(-2).is_trivial());
  CHECK(empty.groups().empty());
  const Chain<> cycle = empty.cycle(-1, 0);
  CHECK(empty.complex().to_string(cycle) == "[]");
  CHECK(empty.coordinates(3 * cycle) == 3 * empty.generator(-1, 0));
  CHECK(!empty.bounding_chain(cycle));
  CHECK(evaluate(empty.cocycle(-1, 0), cycle) == 1);
  CHECK(verify(empty));
  CHECK(Cohomology(empty).betti(-1) == 1);

  const BinaryImage blank = families::drawn({3, 4}, [](auto&) { return false; }).image();
  CHECK(short_cycles(blank, {.reduced = true}).betti(-1) == 1);
  CHECK(homology(SimplicialComplex()).betti(-1) == 0);
  const SimplicialComplex point = spaces::simplex(0);
  CHECK(homology(point, reduced).betti(-1) == 0);
  CHECK(homology(relative(point, point), reduced).betti(-1) == 0);
}
