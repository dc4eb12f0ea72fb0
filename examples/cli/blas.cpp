#include "blas.hpp"

#include <dlfcn.h>
#include <sys/resource.h>

#include <cstdlib>

namespace cli {

#ifdef LAMBDA_AT_BLAS_MODULE

namespace {

lambda_at::Execution load_blas() {
  using WithBlas = lambda_at::Execution(lambda_at::Execution);
  void* const module = dlopen(LAMBDA_AT_BLAS_MODULE, RTLD_LAZY | RTLD_LOCAL);
  void* const pointer = module == nullptr ? nullptr : dlsym(module, "lambda_at_function");
  return pointer == nullptr ? lambda_at::Execution() : (*static_cast<WithBlas**>(pointer))({});
}

}  // namespace

void use_blas(lambda_at::Execution& execution) {
  // OpenBLAS maps large buffers, and tries for ever if it is refused one.
  for (const auto resource : {RLIMIT_DATA, RLIMIT_AS}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  execution.subtract_product = [](const lambda_at::MatrixProduct& product) {
    static const lambda_at::Execution blas = load_blas();
    return blas.subtract_product && blas.subtract_product(product);
  };
}

#else

void use_blas(lambda_at::Execution&) {}

#endif

}  // namespace cli
