#pragma once

// Opt-in: needs OpenBLAS or another CBLAS, through the CMake target LambdaAT::blas.

#include <cblas.h>

#include <cstddef>

#include <lambda_at/base/execution.hpp>

namespace lambda_at {

/// The same execution, with large products of dense matrices left to BLAS. No result changes.
///
/// The execution's own threads call it side by side, so BLAS is best kept to one, as by
/// `OPENBLAS_NUM_THREADS=1`.
inline Execution with_blas(Execution execution = {}) {
  execution.subtract_product = [](const MatrixProduct& p) {
    // A dense matrix with a side of 2^31 would not have fitted in memory.
    const auto n = [](std::size_t size) { return static_cast<int>(size); };
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n(p.rows), n(p.columns), n(p.inner), -1,
                p.a, n(p.a_stride), p.b, n(p.b_stride), 1, p.c, n(p.c_stride));
    return true;
  };
  return execution;
}

}  // namespace lambda_at
