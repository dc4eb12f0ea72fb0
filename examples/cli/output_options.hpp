#pragma once

namespace cli {

struct OutputOptions {};

}  // namespace cli
