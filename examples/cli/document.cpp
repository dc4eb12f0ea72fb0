#include "document.hpp"

#include <lambda_at/io/gzip.hpp>

#include "format.hpp"

namespace cli {

using namespace lambda_at;

Document read_document(const std::string& file, const InputOptions& options,
                       const Execution& execution) {
  Input input =
      decompressed(file == "-" ? Input::standard_input() : Input::open(file), options.limits);
  if (input.peek(1).empty()) input.fail("the file is empty");
  const Format format =
      image_formats()[0].fit(input) == Fit::certain ? image_formats()[0] : text_formats()[0];
  return format.read(std::move(input), options, execution);
}

}  // namespace cli
