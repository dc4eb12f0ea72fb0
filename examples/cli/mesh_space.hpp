#pragma once

#include <optional>

#include "document.hpp"

namespace cli {

/// The complex of the mesh, or of the groups that --domain names.
lambda_at::MeshComplex mesh_domain(lambda_at::Mesh mesh, const InputOptions& options,
                                   const lambda_at::Execution& execution);

/// The pair that --subdomain makes of a mesh, or --relative if it names groups and no file.
std::optional<lambda_at::ComplexPair<lambda_at::MeshComplex>> pair_of_groups(
    const lambda_at::MeshComplex& domain, const InputOptions& options,
    const lambda_at::Execution& execution);

/// Throws UsageError if an option for meshes is set, since it would silently do nothing.
void refuse_mesh_options(const InputOptions& options);

}  // namespace cli
