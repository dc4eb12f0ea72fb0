#pragma once

// From a document and the options to the space and the ring that the library takes.

#include <type_traits>
#include <variant>

#include <lambda_at/complex/image_complex.hpp>
#include <lambda_at/complex/pair.hpp>
#include <lambda_at/ring/zp.hpp>

#include "document.hpp"
#include "options.hpp"
#include "usage_error.hpp"

namespace cli {

/// The image, or the pair that --relative makes of it. This reads the samples.
lambda_at::ImageComplex image_space(const lambda_at::OpenedImage& image,
                                    const InputOptions& options,
                                    const lambda_at::Execution& execution);

/// The pair that --subdomain makes of a mesh, or --relative if it names groups and no file.
std::optional<lambda_at::ComplexPair<lambda_at::MeshComplex>> pair_of_groups(
    const lambda_at::MeshComplex& domain, const InputOptions& options,
    const lambda_at::Execution& execution);

/// The file that --relative names, which must not be an image.
lambda_at::ChainComplex<> read_subcomplex(const InputOptions& options,
                                          const lambda_at::Execution& execution);

/// Z/p, or nothing for Z and Q. Throws UsageError for any other --ring.
std::optional<lambda_at::Zp> prime_field(const Options& options);

/// Calls use(space) with a complex, a pair or an image, which suits the ring.
template <class Ring, class Use>
auto with_space(const Document& document, const Ring&, const InputOptions& options,
                const lambda_at::Execution& execution, Use use) {
  using Result = std::invoke_result_t<Use, const lambda_at::SimplicialComplex&>;
  return std::visit(
      [&]<class Content>(const Content& content) -> Result {
        if constexpr (std::is_same_v<Content, lambda_at::OpenedImage>) {
          return use(image_space(content, options, execution));
        } else if constexpr (std::is_same_v<Content, lambda_at::ChainComplex<lambda_at::Zp>>) {
          if constexpr (std::is_same_v<Ring, lambda_at::Zp>) {
            if (options.relative.empty()) return use(content);
          }
          throw UsageError("--relative needs a complex over Z, and " + options.file +
                           " is one only modulo a prime");
        } else {
          if constexpr (std::is_same_v<Content, lambda_at::MeshComplex>) {
            if (const auto pair = pair_of_groups(content, options, execution)) return use(*pair);
          }
          if (options.relative.empty()) return use(content);
          return use(options.relative == "boundary"
                         ? relative_to_boundary(content)
                         : relative(content, read_subcomplex(options, execution)));
        }
      },
      document.content);
}

}  // namespace cli
