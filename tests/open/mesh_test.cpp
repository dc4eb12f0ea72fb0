#include <cmath>

#include <lambda_at/homology/homology.hpp>

#include "opened.hpp"
#include "support/random.hpp"

using namespace lambda_at;

namespace {

/// A square of n x n quadrangles whose sides are linked as in a torus, or a Klein bottle.
std::string periodic_square(int n, bool is_twisted) {
  const auto node = [&](int i, int j) { return std::to_string(1 + i + (n + 1) * j) + " "; };
  std::string nodes;
  std::string elements;
  std::string right = "1 2 4\nAffine 1 0 0 1\n" + std::to_string(n + 1) + "\n";
  std::string top = "1 3 1\n" + std::to_string(n + 1) + "\n";
  for (int i = 0; i <= n; ++i) {
    for (int j = 0; j <= n; ++j) {
      nodes += node(i, j) + std::to_string(i) + " " + std::to_string(j) + " 0\n";
      if (i == n || j == n) continue;
      elements +=
          "1 3 0 " + node(i, j) + node(i + 1, j) + node(i + 1, j + 1) + node(i, j + 1) + "\n";
    }
    right += node(n, i) + node(0, i) + "\n";
    top += node(i, n) + node(is_twisted ? n - i : i, 0) + "\n";
  }
  return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + std::to_string((n + 1) * (n + 1)) +
         "\n" + nodes + "$EndNodes\n$Elements\n" + std::to_string(n * n) + "\n" + elements +
         "$EndElements\n$Periodic\n2\n" + right + top + "$EndPeriodic\n";
}

std::string remarks_on(const std::string& name, const std::string& bytes) {
  std::string remarks;
  opened(name, bytes, {.on_remark = [&](const std::string& text) { remarks += text; }});
  return remarks;
}

}  // namespace

TEST_CASE("$Periodic glues the cells, however coarse the mesh") {
  const int n = GENERATE(1, 2, 3, 4);
  const bool is_twisted = GENERATE(false, true);
  CAPTURE(n, is_twisted);
  const Document document = opened("f", periodic_square(n, is_twisted), {.periodic = {true}});
  const auto* mesh = std::get_if<MeshComplex>(&document.content);
  CHECK((mesh != nullptr) == (n > 2));
  const auto complex =
      mesh != nullptr ? chain_complex(*mesh) : std::get<ChainComplex<>>(document.content);
  CHECK(homology(complex).group(1).to_string() == (is_twisted ? "Z + Z/2" : "Z^2"));
  CHECK(complex.size(1) == static_cast<std::uint64_t>(2 * n * n));
}

TEST_CASE("seams that stay open are mentioned") {
  CHECK_THAT(remarks_on("f", periodic_square(2, false)), mentions("`periodic=all`"));
  const std::string start = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
  CHECK_THAT(remarks_on("f.obj", start + "v -0 0 0\nl 1 2 3 4\n"), mentions("are 1; `merge=0`"));
  CHECK_THAT(remarks_on("f.obj", start + "v 0 -2e-16 0\nl 1 2 3 4\n"), mentions("small distance"));
  CHECK(remarks_on("f.obj", start + "v 0 0 0\nl 1 2 3\n").empty());
  CHECK_THROWS_AS(opened("f.obj", start + "l 1 2\n", {.periodic = {true}}), OptionError);
  CHECK_THROWS_AS(opened("f.obj", start + "l 1 2\n", {.merge = -1}), OptionError);
  CHECK_THROWS_AS(opened("f", "1 2\n", {.merge = 0}), OptionError);
}

TEST_CASE("merging joins just the nodes that a chain of short steps links") {
  const double distance = GENERATE(0.0, 1.0, 1.5, 2.3, 3.0, 100.0);
  Random random(7);
  std::vector<Point> points(150);
  std::string file;
  for (std::size_t i = 0; i < points.size(); ++i) {
    file += "v";
    for (double& x : points[i]) file += " " + std::to_string(x = random.between(-6, 6));
    file += "\np " + std::to_string(i + 1) + "\n";
  }
  std::vector<std::size_t> piece(points.size());
  std::iota(piece.begin(), piece.end(), 0);
  std::uint64_t pieces = points.size();
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      const Point& p = points[i];
      const Point& q = points[k];
      if (piece[i] == piece[k] || std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) > distance)
        continue;
      std::replace(piece.begin(), piece.end(), +piece[i], +piece[k]);
      --pieces;
    }
  }
  CHECK(std::get<MeshComplex>(opened("f.obj", file, {.merge = distance}).content).size(0) ==
        pieces);
}

TEST_CASE("Qhull's OFF starts with the dimension") {
  const std::string rest =
      "4 4 6\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n3 0 1 3\n3 0 2 3\n3 1 2 3\n";
  CHECK(std::get<MeshComplex>(opened("f", "3\n" + rest).content).size(2) == 4);
}
