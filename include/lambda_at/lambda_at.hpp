#pragma once

// The core of the library, which needs only Boost.Multiprecision and GMP. Readers and writers are
// in <lambda_at/io/...>, and threads in <lambda_at/base/threads.hpp>.

#include <lambda_at/algebra/smith.hpp>
#include <lambda_at/base/version.hpp>
#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/geometry.hpp>
#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/complex/maps.hpp>
#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/complex/pair.hpp>
#include <lambda_at/complex/simplicial_complex.hpp>
#include <lambda_at/complex/simploidal_complex.hpp>
#include <lambda_at/complex/simploidal_product.hpp>
#include <lambda_at/complex/spaces.hpp>
#include <lambda_at/contraction/from_matrices.hpp>
#include <lambda_at/contraction/verify.hpp>
#include <lambda_at/homology/bockstein.hpp>
#include <lambda_at/homology/cohomology.hpp>
#include <lambda_at/homology/cohomology_ring.hpp>
#include <lambda_at/homology/diagonal_approximation.hpp>
#include <lambda_at/homology/group.hpp>
#include <lambda_at/homology/homology.hpp>
#include <lambda_at/homology/induced_map.hpp>
#include <lambda_at/homology/intersection_form.hpp>
#include <lambda_at/homology/short_cycles.hpp>
#include <lambda_at/homology/stream_groups.hpp>
#include <lambda_at/reduction/pipeline.hpp>
#include <lambda_at/ring/big_int.hpp>
#include <lambda_at/ring/gmp_memory.hpp>
#include <lambda_at/ring/int64.hpp>
#include <lambda_at/ring/integers.hpp>
#include <lambda_at/ring/rationals.hpp>
#include <lambda_at/ring/zp.hpp>
