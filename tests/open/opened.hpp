#pragma once

// `open` as a program with only the core has it. The command's tests try it with the components.
#undef LAMBDA_AT_HAS_ZLIB
#undef LAMBDA_AT_HAS_PNG
#undef LAMBDA_AT_HAS_TIFF
#undef LAMBDA_AT_HAS_JSON
#undef LAMBDA_AT_HAS_BZIP2
#undef LAMBDA_AT_HAS_XML
#undef LAMBDA_AT_HAS_HDF5
#undef LAMBDA_AT_HAS_DICOM

#include <string>

#include <lambda_at/io/open_matrix.hpp>

#include "support/catch.hpp"

inline lambda_at::Document opened(const std::string& name, const std::string& bytes,
                                  const lambda_at::OpenOptions& options = {}) {
  return open(lambda_at::Input::from_string(bytes, name), options);
}
