// Two scans of a block with two ring-shaped pores. Their groups are the same, but the cup product
// sees that the rings are linked in one of them.

#include <cmath>
#include <iostream>
#include <vector>

#include <lambda_at/homology/cohomology_ring.hpp>

using namespace lambda_at;

namespace {

const Shape shape{48, 24, 24};

/// The distance from a circle of radius 7 around the origin, in the plane of a and b.
double from_circle(double a, double b, double height) {
  return std::hypot(std::hypot(a, b) - 7, height);
}

/// Densities that fall to 0 along two circles at right angles, with centres this far apart.
std::vector<double> scan(double spacing) {
  std::vector<double> density;
  for (int x = -12; x < 36; ++x) {
    for (int y = -12; y < 12; ++y) {
      for (int z = -12; z < 12; ++z)
        density.push_back(std::fmin(from_circle(x, y, z), from_circle(x - spacing, z, y)));
    }
  }
  return density;
}

}  // namespace

int main() {
  for (const double spacing : {7, 22}) {
    const std::vector<double> density = scan(spacing);
    const BinaryImage solid(ImageView(density.data(), shape), [](double d) { return d > 2.1; });
    const CohomologyRing classes = cohomology_ring(ImageComplex(solid), Zp(2));

    std::cout << "Betti numbers " << classes.betti(0) << ", " << classes.betti(1) << ", "
              << classes.betti(2) << " and HB1 = " << classes.hb1();
    const Chain product = classes.multiply(classes.generator(1, 0), classes.generator(1, 1));
    std::cout << (product.is_zero() ? ": the rings are apart\n" : ": the rings are linked\n");
  }
}
