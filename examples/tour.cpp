// Groups, generators, pairs and maps: the code of those pages of the manual.

#include <iostream>
#include <lambda_at/lambda_at.hpp>
using namespace lambda_at;

void groups() {
  const auto space = wedge(spaces::lens_space(12, 1), spaces::klein_bottle());
  const Group<> group = homology(space).group(1);
  std::cout << group << " has the invariant factors";
  for (const Integer& factor : group.torsion()) std::cout << ' ' << factor;
  std::cout << " and the elementary divisors";
  for (const PrimePower& power : group.elementary_divisors()) std::cout << ' ' << power.value();
  std::cout << "\nmodulo 3: " << homology(space, Zp(3)).group(1)
            << "\nover Q: " << homology(space, Rationals()).group(1)
            << "\nreduced H0: " << homology(space, {.reduced = true}).group(0)
            << "\nleast lambda: " << lambda_at_model(space, {.minimal = true}).lambda() << '\n';
}

void generators() {
  const auto h = homology(spaces::projective_plane());
  const auto& cells = h.complex();
  const Chain<> cycle = h.cycle(1, 0), witness = h.witness(1, 0), cocycle = h.cocycle(1, 0);
  std::cout << "cycle " << cells.to_string(cycle) << " of order " << h.order(1, 0)
            << "\nboundary of the witness: " << cells.to_string(cells.boundary(witness))
            << "\ncocycle on the cycle: " << evaluate(cocycle, cycle) << '\n';
}

void pairs_and_maps() {
  const SimplicialComplex band = spaces::moebius_band();
  const SimplicialComplex rim{{0, 2}, {2, 4}, {4, 1}, {1, 3}, {3, 0}};
  std::cout << "H1(band, rim) = " << homology(relative(band, rim)).group(1) << '\n';

  const InducedMap map(inclusion(rim, band), homology(rim), homology(band), 1);
  std::cout << "the rim maps to " << map.matrix().at(0, 0) << " times the core; kernel "
            << map.kernel().group << ", image " << map.image().group << ", cokernel "
            << map.cokernel().group << '\n';
}

int main() {
  groups();
  generators();
  pairs_and_maps();
}
