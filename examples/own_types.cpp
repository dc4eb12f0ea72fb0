// A ring and a kind of complex that the library has never heard of.

#include <iostream>
#include <lambda_at/lambda_at.hpp>
using lambda_at::Cell;
using lambda_at::Integer;

/// The Gaussian integers Z[i].
struct Gaussian {
  struct Element {
    Integer re, im;
    bool operator==(const Element&) const = default;
  };

  Element from_integer(std::int64_t n) const { return {n, 0}; }
  Element add(const Element& a, const Element& b) const { return {a.re + b.re, a.im + b.im}; }
  Element negate(const Element& a) const { return {-a.re, -a.im}; }
  Element multiply(const Element& a, const Element& b) const {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  bool is_unit(const Element& a) const { return norm(a) == 1; }
  Element inverse(const Element& unit) const { return {unit.re, -unit.im}; }
  std::string to_string(const Element& a) const {
    if (a.im == 0) return a.re.to_string();
    return a.re.to_string() + (a.im > 0 ? "+" : "") + a.im.to_string() + "i";
  }
  std::string name() const { return "Z[i]"; }

  // These three make it Euclidean. A field says `static constexpr bool is_field = true` instead.
  bool is_smaller(const Element& a, const Element& b) const { return norm(a) < norm(b); }
  Element quotient(const Element& a, const Element& b) const {
    const lambda_at::Integers z;
    const Element scaled = multiply(a, {b.re, -b.im});
    return {z.quotient(scaled.re, norm(b)), z.quotient(scaled.im, norm(b))};
  }
  Element sign(const Element& a) const {
    if (a.re > 0 && a.im >= 0) return {1, 0};
    if (a.re < 0 && a.im <= 0) return {-1, 0};
    return {0, a.im.sign()};
  }

  static Integer norm(const Element& a) { return a.re * a.re + a.im * a.im; }
};
static_assert(lambda_at::EuclideanRing<Gaussian>);

/// Real projective space, with one cell in each dimension.
struct ProjectiveSpace {
  int n;

  int dimension() const { return n; }
  std::uint64_t size(int) const { return 1; }
  template <class Visit>
  void for_each_face(int degree, Cell, Visit visit) const {
    if (degree % 2 == 0) visit(Cell{0}, 2);
  }
};
static_assert(lambda_at::CellComplex<ProjectiveSpace>);

int main() {
  for (const auto& group : lambda_at::homology(ProjectiveSpace{3}, Gaussian()).groups())
    std::cout << group << '\n';

  // A circle, with coefficients that turn by i on the way round.
  lambda_at::ChainComplex<Gaussian> circle;
  circle.add_cell(1, {{circle.add_cell(0), {-1, 1}}});
  std::cout << homology(circle).group(0) << '\n';
}
