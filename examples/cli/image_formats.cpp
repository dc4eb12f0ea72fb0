#include <lambda_at/io/npy.hpp>

#include "format.hpp"

namespace cli {

using namespace lambda_at;

std::vector<Format> image_formats() {
  return {{"npy",
           "a NumPy array",
           {".npy"},
           [](Input& input) { return is_npy(input) ? Fit::certain : Fit::no; },
           [](Input input, const InputOptions&, const Execution&) {
             return ImageDocument{read_npy(std::move(input))};
           }}};
}

}  // namespace cli
