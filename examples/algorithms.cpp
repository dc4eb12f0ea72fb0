#include <iostream>
#include <lambda_at/lambda_at.hpp>
using namespace lambda_at;

template <class Ring>
void run(const Ring& ring) {
  ChainComplex klein(ring);  // A Klein bottle, cut along c into two triangles.
  klein.add_cell(0, {}, {"v"});
  const Cell a = klein.add_cell(1, {}, {"a"}), b = klein.add_cell(1, {}, {"b"});
  const Cell c = klein.add_cell(1, {}, {"c"});
  klein.add_cell(2, {{a, 1}, {b, 1}, {c, -1}}, {"upper"});
  klein.add_cell(2, {{a, 1}, {b, -1}, {c, 1}}, {"lower"});

  const auto reduction = preprocess(klein);                                        // Algorithm 2
  const LambdaATModel model(compose(reduction, build_model(reduction.target())));  // Algorithm 1
  const auto& cells = model.source();
  const auto x = cells.chain(1, {{{"b"}, 1}});
  std::cout << "lambda = " << model.lambda() << ", g f b = " << cells.to_string(model.g(model.f(x)))
            << ", phi b = " << cells.to_string(model.phi(x)) << '\n';
  if constexpr (IntegerRing<Ring>) {
    const TorsionPrime p = extract(model).primes.at(0);  // Algorithm 3
    std::cout << "  T(1, " << p.prime() << ") = " << p.counts()[1] << '\n';
  }
}

int main() {
  run(Int64());
  run(BigInt());
  run(Zp(3));
}
