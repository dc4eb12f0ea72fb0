#include <iostream>
#include <lambda_at/lambda_at.hpp>

int main() {
  // A filled triangle a b c, beside a hollow one a c d.
  const lambda_at::SimplicialComplex space{{"a", "b", "c"}, {"c", "d"}, {"d", "a"}};
  const auto h = lambda_at::homology(space);
  const auto& cells = h.complex();

  const auto rim = cells.chain(1, {{{"a", "b"}, 1}, {{"b", "c"}, 1}, {{"c", "a"}, 1}});
  const auto hole = cells.chain(1, {{{"a", "c"}, 1}, {{"c", "d"}, 1}, {{"d", "a"}, 1}});
  for (const auto& cycle : {rim, hole}) {
    const auto filling = h.bounding_chain(cycle);
    std::cout << cells.to_string(cycle) << " bounds "
              << (filling ? cells.to_string(*filling) : "nothing") << '\n';
  }

  std::cout << std::boolalpha << h.are_homologous(hole, hole + rim) << '\n'
            << "coordinate " << h.coordinates(3 * hole).coefficient(0) << ", order "
            << h.order(hole) << '\n';
  try {
    h.order(cells.chain(1, {{{"c", "d"}, 1}}));
  } catch (const lambda_at::InputError& error) {
    std::cout << error.what() << '\n';
  }
}
