#pragma once

namespace cli {

struct MeshOptions {};

}  // namespace cli
