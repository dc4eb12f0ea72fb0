#pragma once

namespace cli {

struct CohomologyOptions {};

}  // namespace cli
