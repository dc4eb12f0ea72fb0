// Opens a file in whatever format it has.

#include <iostream>
#include <lambda_at/io/open.hpp>
#include <lambda_at/lambda_at.hpp>

int main() {
  using namespace lambda_at;
  const Document document = open("klein.txt");
  std::cout << document.summary << '\n';
  if (const auto* complex = std::get_if<SimplicialComplex>(&document.content))
    std::cout << "H1 = " << homology(*complex).group(1).to_string() << '\n';
}
