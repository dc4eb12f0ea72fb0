#include <iostream>
#include <lambda_at/base/threads.hpp>
#include <lambda_at/io/foreground.hpp>
#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/lambda_at.hpp>
using namespace lambda_at;

int main() {
  // In memory: a ball with a cavity, as floats.
  std::vector<float> density(20 * 30 * 40);
  for (std::size_t i = 0; i < density.size(); ++i) {
    const int x = int(i / 1200) - 10, y = int(i / 40 % 30) - 15, z = int(i % 40) - 20;
    density[i] = std::abs(float(x * x + y * y + z * z) - 50);
  }
  const BinaryImage shell(ImageView(density.data(), {20, 30, 40}), [](float v) { return v < 20; });
  const ImageComplex complex(shell, {.connectivity = Connectivity::face});
  std::cout << "cavities: " << homology(complex, {.execution = with_threads()}).betti(2) << '\n';

  // From a file, which streams through and is never held whole.
  const ImageFile file = read_netpbm(decompressed(Input::open("rings.pbm")));
  std::cout << "holes: " << stream_groups(voxels(file, Foreground::nonzero()))[1].rank() << '\n';
}
