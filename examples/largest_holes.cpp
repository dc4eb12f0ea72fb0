// The holes of a volume in memory, with the five largest written for ParaView.
#include <fstream>
#include <iostream>
#include <vector>

#include <lambda_at/homology/short_cycles.hpp>
#include <lambda_at/io/write_vtk.hpp>

int main() {
  using namespace lambda_at;
  // A plate of 4 x 12 x 60 voxels. Hole n is drilled through it, n voxels square.
  std::vector<char> voxels(std::size_t{4} * 12 * 60, 1);
  for (std::size_t i = 0; i < voxels.size(); ++i) {
    const std::size_t y = i / 60 % 12, x = i % 60, n = x / 8 + 1;
    if (n <= 7 && y >= 1 && y <= n && x % 8 >= 1 && x % 8 <= n) voxels[i] = 0;
  }
  const ImageComplex plate(BinaryImage(ImageView(voxels.data(), {4, 12, 60})));
  const Geometry millimetres(plate, {.steps = {{0, 0, 2}, {0, 0.5, 0}, {0.5, 0, 0}}});

  const ShortCycles holes = short_cycles(plate, {.geometry = millimetres});
  std::cout << holes.betti(1) << " holes\n";
  for (unsigned i = 0; i < 5; ++i) std::cout << holes.measure(1, i) << " mm around\n";

  std::ofstream file("holes.vtk");
  write_vtk(file, generator_list(holes, {.degree = 1, .limit = 5}), millimetres);
  return file.flush() ? 0 : 1;
}
