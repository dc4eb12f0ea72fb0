#include "space.hpp"

#include <filesystem>

#include "progress_bar.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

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

ImageComplex image_space(const OpenedImage& image, const InputOptions& options,
                         const Execution& execution) {
  ImageComplex whole(BinaryImage(image.voxels, execution), image.topology);
  if (options.relative.empty()) return whole;
  if (options.relative == "boundary") return relative_to_boundary(whole);
  const Document part = read_relative(options, execution);
  const auto* subimage = std::get_if<OpenedImage>(&part.content);
  if (subimage == nullptr)
    throw InputError(options.relative + ": the subcomplex of an image must be an image");
  return relative(whole, BinaryImage(subimage->voxels, execution));
}

std::optional<ComplexPair<MeshComplex>> pair_of_groups(const MeshComplex& domain,
                                                       const InputOptions& options,
                                                       const Execution& execution) {
  GroupNames groups = options.subdomain;
  if (!groups.empty() && !options.relative.empty())
    throw UsageError("--subdomain and --relative both give the subcomplex; keep one");
  if (relative_names_groups(domain.mesh(), options.relative)) groups = {options.relative};
  if (groups.empty()) return std::nullopt;
  try {
    auto pair = relative_to_groups(domain, groups, execution);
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

ChainComplex<> read_subcomplex(const InputOptions& options, const Execution& execution) {
  return std::visit(
      [&]<class Content>(const Content& content) -> ChainComplex<> {
        if constexpr (std::is_same_v<Content, OpenedImage>) {
          throw InputError(options.relative + ": an image can be the subcomplex of an image only");
        } else if constexpr (std::is_same_v<Content, ChainComplex<Zp>>) {
          throw InputError(options.relative + ": a subcomplex must be a complex over Z");
        } else {
          return chain_complex(content, Integers(), execution);
        }
      },
      read_relative(options, execution).content);
}

std::optional<Zp> prime_field(const Options& options) {
  if (options.ring == "Z" || options.ring == "Q") return std::nullopt;
  try {
    return Zp(Integer::parse(options.ring));
  } catch (const InputError&) {
    throw UsageError("--ring takes Z, Q or a prime below 2^63, and " + options.ring +
                     " is none of them");
  }
}

}  // namespace cli
