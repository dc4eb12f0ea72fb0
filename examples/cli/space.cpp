#include "space.hpp"

#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

Document read_relative(const InputOptions& options, const Execution& execution) {
  InputOptions own = options;
  own.format.clear();
  own.mesh = {};
  return read_document(options.relative, own, execution);
}

}  // namespace

ImageComplex image_space(const ImageDocument& image, const InputOptions& options,
                         const Execution& execution) {
  const ImageTopology topology = topology_of(image, options);
  ImageComplex whole(BinaryImage(voxels_of(image, options), execution), topology);
  if (options.relative.empty()) return whole;
  if (options.relative == "boundary") return relative_to_boundary(whole);
  const Document part = read_relative(options, execution);
  const auto* subimage = std::get_if<ImageDocument>(&part);
  if (subimage == nullptr)
    throw InputError(options.relative + ": the subcomplex of an image must be an image");
  return relative(whole, BinaryImage(voxels_of(*subimage, options), execution));
}

ChainComplex<> read_subcomplex(const InputOptions& options, const Execution& execution) {
  return std::visit(
      [&]<class Content>(const Content& content) -> ChainComplex<> {
        if constexpr (std::is_same_v<Content, ImageDocument>) {
          throw InputError(options.relative + ": an image can be the subcomplex of an image only");
        } else {
          return chain_complex(content, Integers(), execution);
        }
      },
      read_relative(options, execution));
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
