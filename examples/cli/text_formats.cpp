#include <lambda_at/io/facets.hpp>

#include "format.hpp"

namespace cli {

using namespace lambda_at;

std::vector<Format> text_formats() {
  return {{"facets",
           "a facet list",
           {".txt"},
           [](Input& input) { return is_text(input) ? Fit::fallback : Fit::no; },
           [](Input input, const InputOptions& options, const Execution& execution) {
             return SimplicialComplex(read_facets(std::move(input), options.limits), execution);
           }}};
}

}  // namespace cli
