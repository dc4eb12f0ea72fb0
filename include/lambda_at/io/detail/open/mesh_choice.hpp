#pragma once

// From a mesh and the options to its complex.

#include <string>
#include <utility>

#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/io/open_options.hpp>

namespace lambda_at::detail {

inline MeshComplex opened_mesh(Mesh mesh, const std::string& file, const OpenOptions& options) {
  MeshComplex domain(std::move(mesh), options.domain, options.execution);
  if (domain.dimension() < 0)
    remark(options, file, "there are no elements, and nodes by themselves do not count");
  if (domain.degenerate_count() > 0) {
    remark(options, file,
           "elements that repeat a node count as what they collapse to: there are " +
               std::to_string(domain.degenerate_count()));
  }
  return domain;
}

}  // namespace lambda_at::detail
