// With WRONG defined, this must fail to compile, with a message that names what is missing.

#include <lambda_at/algebra/chain_complex.hpp>

struct NoProduct {
  using Element = int;
  int from_integer(std::int64_t) const;
  int add(int, int) const;
  int negate(int) const;
  bool is_unit(int) const;
  int inverse(int) const;
  std::string to_string(int) const;
};

#ifdef WRONG
lambda_at::ChainComplex<NoProduct> complex;
#endif
