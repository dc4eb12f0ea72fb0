#pragma once

#include <string>
#include <variant>

#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/complex/simplicial_complex.hpp>
#include <lambda_at/io/foreground.hpp>

#include "input_options.hpp"

namespace cli {

/// An image whose samples are not yet read, with what the options make of it.
struct ImageDocument {
  lambda_at::ImageFile file;
  lambda_at::Foreground foreground{};  // A format may set its own default.
};

/// What a file holds.
using Document = std::variant<lambda_at::SimplicialComplex, lambda_at::CubicalComplex,
                              lambda_at::MeshComplex, lambda_at::ChainComplex<>, ImageDocument>;

/// Opens a file, tells its format, and reads it.
Document read_document(const std::string& file, const InputOptions& options,
                       const lambda_at::Execution& execution);

}  // namespace cli
