#include <iostream>
#include <lambda_at/algebra/smith.hpp>

using namespace lambda_at;

int main() {
  const auto a = SparseMatrix<>::from_rows({{2, 4, 4}, {-6, 6, 12}});
  const SmithForm form = smith_form(a);
  for (const Integer& factor : form.factors()) std::cout << "factor " << factor << '\n';

  const auto x = form.solve({10, 12}).x.value();
  std::cout << "2 x + 4 y + 4 z = " << 2 * x[0] + 4 * x[1] + 4 * x[2] << '\n';
  std::cout << "(10, 13) fails modulo " << form.solve({10, 13}).modulus << '\n';
  std::cout << "the kernel has rank " << form.kernel().column_count() << '\n';
}
