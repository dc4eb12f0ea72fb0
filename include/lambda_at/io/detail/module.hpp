#pragma once

// Loading GDCM and HDF5 takes longer than reducing a small image. So the command keeps the code
// that calls them in modules, and loads one when a file needs it. See .cmake/modules.cmake.

#include <dlfcn.h>

#include <string>

#include <lambda_at/base/error.hpp>

namespace lambda_at::detail {

/// The one function of a module, which is looked for in the program's run path and stays loaded.
template <class Function>
Function* module_function(const char* module, const std::string& component,
                          const std::string& input) {
  void* const library = dlopen(module, RTLD_LAZY | RTLD_LOCAL);
  void* const pointer = library == nullptr ? nullptr : dlsym(library, "lambda_at_function");
  if (pointer != nullptr) return *static_cast<Function* const*>(pointer);
  throw InputError(input + ": reading it needs the component LambdaAT::" + component +
                   ", which cannot be loaded: " + dlerror());
}

}  // namespace lambda_at::detail
