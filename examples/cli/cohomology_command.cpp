#include "commands.hpp"
#include "usage_error.hpp"

namespace cli {

void run_cohomology(const Options&, const lambda_at::Execution&) {
  throw UsageError("this build has no cohomology");
}

}  // namespace cli
