#pragma once

// From a mesh and the options to its complex.

#include <cmath>
#include <string>
#include <utility>

#include <lambda_at/io/detail/mesh/periodic_mesh.hpp>
#include <lambda_at/io/document.hpp>
#include <lambda_at/io/open_options.hpp>

namespace lambda_at::detail {

inline void merge_nodes(PeriodicMesh& read, double distance, const std::string& file,
                        const OpenOptions& options) {
  if (!(distance >= 0) || std::isinf(distance))
    throw OptionError("`merge` takes a distance of 0 or more");
  SignedClasses classes =
      NearNodes(read.mesh, std::isnormal(distance) ? distance : 0).classes(options.execution);
  const auto joined = [&](NodeNumber number) {
    const auto place = read.mesh.find_node(number);
    return place ? read.mesh.node_number(classes.root(*place)) : number;
  };
  for (PeriodicLink& link : read.links) {
    for (const auto& [copy, original] : std::exchange(link.original_of, {}))
      link.original_of.emplace(joined(copy), joined(original));
  }
  Index count = 0;
  for (Index node = 0; node < read.mesh.node_count(); ++node)
    count += classes.root(node) != node ? 1U : 0U;
  remark(options, file, "nodes that were merged into others: " + std::to_string(count));
  if (count > 0) read.mesh = with_nodes_joined(read.mesh, classes);
}

inline void mention_seams(const PeriodicMesh& read, const std::string& file,
                          const OpenOptions& options) {
  if (!options.on_remark) return;
  if (read.has_links && !options.periodic.all)
    remark(options, file, "the sides in $Periodic stay apart; `periodic=all` glues them");
  const Coincidences found = options.merge ? Coincidences{} : coincidences(read.mesh);
  if (found.count == 0) return;
  remark(options, file,
         "nodes that lie on others are not joined to them: there are " +
             std::to_string(found.count) +
             (found.are_exact ? "; `merge=0` joins them"
                              : "; `merge` with a small distance joins them"));
}

inline Document::Content opened_mesh(PeriodicMesh read, const std::string& file,
                                     const OpenOptions& options) {
  if (options.strict && !options.periodic.axes.empty())
    throw OptionError(file + ": a mesh has no axes; `periodic=all` applies Gmsh's $Periodic");
  if (options.strict && options.periodic.all && !read.has_links)
    throw OptionError(file + ": `periodic` needs Gmsh's section $Periodic, and there is none");
  mention_seams(read, file, options);
  if (options.merge) merge_nodes(read, *options.merge, file, options);
  MeshComplex domain(std::move(read.mesh), options.domain, options.execution);
  if (domain.dimension() < 0)
    remark(options, file, "there are no elements, and nodes by themselves do not count");
  if (domain.degenerate_count() > 0) {
    remark(options, file,
           "elements that repeat a node count as what they collapse to: there are " +
               std::to_string(domain.degenerate_count()));
  }
  if (read.links.empty()) return domain;
  GluedCells glued(domain, read.links);
  if (auto mesh = glued.as_mesh(options.domain, options.execution)) return std::move(*mesh);
  remark(options, file,
         "the mesh is so coarse that glued cells share their corners, so it counts as a bare chain "
         "complex, with no coordinates or groups");
  return glued.as_chain_complex();
}

}  // namespace lambda_at::detail
