// A program as written for release 1.0.0, on the core of the library. Never edit it. It prints
// nothing that a later release is free to choose.

#include <cstdint>
#include <functional>
#include <iostream>
#include <span>
#include <vector>

#include <lambda_at/lambda_at.hpp>

using namespace lambda_at;

namespace {

template <class... Values>
void show(const char* title, const Values&... values) {
  std::cout << title << ':';
  ((std::cout << ' ' << values), ...);
  std::cout << '\n';
}

template <class Groups>
void show_groups(const char* title, const Groups& groups) {
  std::cout << title << ':';
  for (const auto& group : groups) std::cout << " (" << group << ')';
  std::cout << '\n';
}

template <class Exception>
bool throws(const std::function<void()>& work) {
  try {
    work();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

// Release 1.0.0 prints no chains, so a program may well do it.
template <class Ring>
std::ostream& operator<<(std::ostream& out, const Chain<Ring>& chain) {
  return out << chain.size() << " terms";
}

struct ProjectiveSpace {
  int n;
  int dimension() const { return n; }
  std::uint64_t size(int) const { return 1; }
  void for_each_face(int degree, Cell, const std::function<void(Cell, int)>& visit) const {
    if (degree % 2 == 0) visit(0, 2);
  }
};
static_assert(CellComplex<ProjectiveSpace> && StoredSpace<ProjectiveSpace>);
static_assert(Space<ImageComplex> && !Space<int> && !SpaceWithProducts<ChainComplex<>>);
static_assert(IntegerRing<Int64> && IntegerRing<BigInt> && Field<Rationals> && Field<Zp>);
static_assert(EuclideanRing<Integers> && QuotientOfIntegers<Zp> && !CoefficientRing<int>);
static_assert(LAMBDA_AT_VERSION_MAJOR >= 1 && !version.empty());

void numbers() {
  const Integer big = Integer::parse("18446744073709551616");
  show("integers", big * big - 1, gcd(big, 12), lcm(Integer(4), 6), big.fits_int64(),
       big.bit_count());
  for (const PrimePower& power : factor(360))
    show("factor", power.base, power.exponent, power.is_prime, power.value());
  show("rings", Zp(7).inverse(3), Zp(7).modulus(), Rationals().to_string(Rationals().inverse(4)),
       BigInt().to_integer(5), throws<OverflowError>([] { Int64().add(INT64_MAX, 1); }),
       throws<InputError>([] { Zp(6).modulus(); }));
  const Group<> group(2, {4, 6});
  const std::vector<Integer>& torsion = group.torsion();
  show("group", group, group.rank(), torsion.back(), group.elementary_divisors().size(),
       group.is_trivial());
}

void matrices() {
  SparseMatrix<> matrix = SparseMatrix<>::from_rows({{2, 4, 0}, {0, 6, 0}});
  matrix.add_column({{1, 12}});
  const SparseMatrix<>::Column column = matrix.column(3);
  show("matrix", matrix.row_count(), matrix.column_count(), matrix.entry_count(),
       matrix.transposed().at(1, 0), column.rows[0], column.values[0]);
  show_groups("cokernel", homology(ChainComplex<>::from_boundaries({matrix})).groups());

  ChainComplex<> plane;
  const Cell point = plane.add_cell(0);
  const Cell loop = plane.add_cell(1, {{point, 1}, {point, -1}}, {"loop"});
  plane.add_cell(2, {{loop, 2}}, {"disc"});
  const AnyComplex<> cells = plane;
  const Chain<> rim = cells.boundary(cells.chain(2, {{{"disc"}, 1}}));
  std::cout << "own printer: " << rim << '\n';
  show("chains", cells.to_string(rim - Chain<>::of(1, loop)), evaluate(rim, rim),
       rim.terms()[0].coefficient, to_string(cells.named(rim)[0].name),
       plane.find({"disc"})->degree, plane.boundary_matrix(2).at(0, 0));
  const auto one = SparseMatrix<>::from_rows({{1}});
  show("by hand",
       static_cast<bool>(verify(
           contraction_from_matrices(plane, plane, {{one, one, one}, {one, one, one}, {}}, 1))),
       ChainMap<>::from_matrices(plane, plane, {one, one, one})(rim) == rim);
}

void models() {
  const SimplicialComplex klein = spaces::klein_bottle();
  const LambdaChainContraction<> small = preprocess(chain_complex(klein));
  const LambdaATModel<> model(compose(small, build_model(small.target())));
  const HomologyInformation<> information = extract(model);
  const TorsionPrime& two = information.primes.at(0);
  show("algorithms", model.betti(1), information.betti.size(), two.prime(), two.is_prime(),
       two.counts()[1], two.betti()[2], static_cast<bool>(verify(model)));
  const Chain<> cycle = model.cycle(1, 0);
  show("maps", model.f(cycle) == model.lambda() * Chain<>::of(1, 0), model.phi(cycle).degree(),
       evaluate(model.cocycle(1, 0), cycle) == model.lambda(), model.matrix(Map::g, 1).row_count());
  show("pipeline", lambda_at_model(klein, {.minimal = true}).lambda(),
       at_model(model, Zp(2)).betti(2), homology_information(klein).primes.size(),
       am_model(klein).target().size(2), diagonalize(match(klein).target()).lambda());
}

void groups() {
  const SimplicialComplex triangle{{"a", "b"}, {"b", "c"}, {"c", "a"}};
  const Homology<> circle = homology(triangle, {.reduced = true});
  const Chain<> loop =
      circle.complex().chain(1, {{{"a", "b"}, 1}, {{"b", "c"}, 1}, {{"c", "a"}, 1}});
  show("queries", circle.betti(0), circle.is_cycle(loop), circle.is_boundary(loop),
       circle.order(loop),
       circle.are_homologous(circle.representative(circle.coordinates(loop)), loop),
       circle.bounding_chain(loop).has_value(), circle.complex().to_string(loop));
  const auto lens = homology(spaces::lens_space(3, 1));
  show("torsion", lens.order(1, 0), lens.generator_count(1),
       lens.complex().boundary(lens.witness(1, 0)) == 3 * lens.cycle(1, 0));
  show_groups("own complex", homology(ProjectiveSpace{3}).groups());
  show_groups("modulo 2", homology(ProjectiveSpace{3}, Zp(2)).groups());
  show_groups("constructions",
              homology(wedge(suspension(spaces::moore_space(5)),
                             disjoint_union(spaces::sphere(1), spaces::simplex(2))))
                  .groups());
  show_groups("simploids", homology(simploidal_product({triangle, triangle})).groups());
  show_groups("pair", homology(relative_to_boundary(spaces::moebius_band())).groups());

  const SimplicialComplex band = spaces::moebius_band();
  const SimplicialComplex rim{{0, 2}, {2, 4}, {4, 1}, {1, 3}, {3, 0}};
  const InducedMap<> twice(inclusion(rim, band), homology(rim), homology(band), 1);
  show("induced", twice.kernel().group, twice.image().group, twice.cokernel().group,
       abs(twice.matrix().at(0, 0)), homology(relative(band, rim)).group(1));
}

void products() {
  const auto torus = cohomology_ring(spaces::torus());
  show("cup", torus.product_rank(1, 1),
       torus.multiply(torus.generator(1, 0), torus.generator(1, 1)).size());
  const SimplicialComplex plane = spaces::projective_plane();
  const auto modular = cohomology_ring(plane, Zp(2));
  const Chain<Zp> x = modular.generator(1, 0);
  show("operations", modular.hb1(), modular.square(1, x) == bockstein(chains(plane), modular, x),
       cohomology(plane).group(2));
  const IntersectionForm form =
      intersection_form(cohomology_ring(product(spaces::sphere(2), spaces::sphere(2))));
  show("form", form.rank, form.signature, form.is_even, form.determinant);
}

void cubes_and_meshes() {
  const CubicalComplex cubes({{1, 0}, {1, 2}, {0, 1}, {2, 1}});
  const std::span<const std::int64_t> edge =
      CubicalComplex(cubes).coordinates(1, cubes.find({2, 1})->cell);
  show("cubes", homology(cubes).group(1), edge[0], edge[1]);

  const std::vector<float> samples{1, 1, 1, 0, 1, 0, 1, 0, 1, 1, 1, 1};
  const BinaryImage ring(ImageView(samples.data(), {3, 4}), [](float x) { return x > 0; });
  show("image", to_string(ring.shape()), ring.foreground_count(), ring.at({1, 1}));
  show_groups("periodic", homology(ImageComplex(ring, {Connectivity::face, {1}})).groups());
  const VoxelStream stream{{3, 3}, Layout::column_major, [](std::uint64_t* words, std::uint64_t) {
                             words[0] = 0b111101111;
                           }};
  show_groups("stream", stream_groups(stream));
  const ImageComplex image(ring);
  const auto shortest =
      short_cycles(image, {.geometry = Geometry(image, {{0, 0, 0}, {{2, 0, 0}, {0, 3, 0}}})});
  show("short", shortest.measure(1, 0), shortest.component_sizes()[0]);

  Mesh mesh;
  for (const NodeNumber node : {1, 2, 3, 7}) mesh.add_node(node, {static_cast<double>(node), 0, 0});
  mesh.add_element(CellKind::quadrangle, {1, 2, 3, 7});
  mesh.add_group(
      {1,
       5,
       "ends",
       {mesh.add_element(CellKind::line, {1, 2}), mesh.add_element(CellKind::line, {3, 7})}});
  const MeshComplex sheet(mesh);
  show("mesh", homology(relative_to_groups(sheet, {"ends"})).group(1), to_string(sheet.kind(2, 0)),
       sheet.mesh().corners(0).size(), sheet.position(3)[0]);

  Execution stopping;
  stopping.on_progress = [](const Progress& progress) { return progress.stage.empty(); };
  show("cancel", throws<Cancelled>([&] { homology(image, {.execution = stopping}); }));
}

}  // namespace

int main() {
  numbers();
  matrices();
  models();
  groups();
  products();
  cubes_and_meshes();
}
