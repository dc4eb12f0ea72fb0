// This must fail to compile, with messages that say what to write.

#include <lambda_at/complex/mesh.hpp>
#include <lambda_at/homology/homology.hpp>

lambda_at::ChainComplex<std::int64_t> complex;
const auto groups = lambda_at::homology(lambda_at::Mesh());
