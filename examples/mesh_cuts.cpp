// The cuts of a washer between two terminals: cocycles that vanish on both.

#include <cstdint>
#include <iostream>

#include <lambda_at/io/gmsh.hpp>
#include <lambda_at/lambda_at.hpp>

int main() {
  using namespace lambda_at;

  const MeshComplex copper(read_gmsh(Input::open("washer.msh")), {"copper"});
  const auto pair = homology(relative_to_groups(copper, {"inner", "outer"}));

  std::cout << "H1 = " << pair.group(1).to_string() << '\n';
  for (std::uint64_t i = 0; i < pair.betti(1); ++i) {
    std::cout << "path: " << pair.complex().to_string(pair.cycle(1, i)) << '\n'
              << "cut:  " << pair.complex().to_string(pair.cocycle(1, i)) << '\n';
  }
}
