#include "mesh_space.hpp"

#include <algorithm>
#include <filesystem>

#include "progress_bar.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

/// Commas part the groups, unless one has just that name.
GroupNames group_names(const std::vector<std::string>& entries, const Mesh& mesh) {
  GroupNames names;
  for (const std::string& entry : entries) {
    const bool is_one =
        std::any_of(mesh.groups().begin(), mesh.groups().end(),
                    [&](const PhysicalGroup& group) { return group.name == entry; });
    for (std::size_t start = 0, end = 0; start <= entry.size(); start = end + 1) {
      if (!is_one) start = std::min(entry.find_first_not_of(' ', start), entry.size());
      end = is_one ? entry.size() : std::min(entry.find(',', start), entry.size());
      names.emplace_back(entry.substr(start, end - start));
    }
  }
  return names;
}

bool relative_names_groups(const Mesh& mesh, const std::string& relative) {
  if (relative.empty() || relative == "-" || mesh.groups().empty()) return false;
  if (relative == "boundary") {
    for (const PhysicalGroup& group : mesh.groups()) {
      if (group.name != relative) continue;
      note(
          "--relative boundary is the whole boundary; for the group of that name, use --subdomain");
      break;
    }
    return false;
  }
  std::error_code error;
  return !std::filesystem::exists(relative, error);
}

}  // namespace

MeshComplex mesh_domain(Mesh mesh, const InputOptions& options, const Execution& execution) {
  const GroupNames groups = group_names(options.mesh.domain, mesh);
  MeshComplex domain(std::move(mesh), groups, execution);
  if (domain.dimension() < 0) note("there are no elements, and nodes by themselves do not count");
  if (domain.degenerate_count() > 0) {
    note("elements that repeat a node count as what they collapse to: there are " +
         std::to_string(domain.degenerate_count()));
  }
  return domain;
}

std::optional<ComplexPair<MeshComplex>> pair_of_groups(const MeshComplex& domain,
                                                       const InputOptions& options,
                                                       const Execution& execution) {
  std::vector<std::string> entries = options.mesh.subdomain;
  if (!entries.empty() && !options.relative.empty())
    throw UsageError("--subdomain and --relative both give the subcomplex; keep one");
  if (relative_names_groups(domain.mesh(), options.relative)) entries = {options.relative};
  if (entries.empty()) return std::nullopt;
  try {
    auto pair = relative_to_groups(domain, group_names(entries, domain.mesh()), execution);
    Cell vertex = 0;
    while (vertex < domain.size(0) && !pair.in_subcomplex(0, vertex)) ++vertex;
    if (vertex == domain.size(0)) note("the subdomain does not touch the domain");
    return pair;
  } catch (const InputError& error) {
    const std::string file = options.file == "-" ? "standard input" : options.file;
    throw InputError(file + ": " +
                     (options.relative.empty() ? "" : "--relative names no file, and ") +
                     error.what());
  }
}

void refuse_mesh_options(const InputOptions& options) {
  if (options.mesh.domain.empty() && options.mesh.subdomain.empty()) return;
  throw UsageError("--domain and --subdomain choose physical groups, which only a mesh has");
}

}  // namespace cli
