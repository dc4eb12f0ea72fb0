#pragma once

#include <string_view>

/// The release as numbers, for the preprocessor. CMake reads the version from these lines.
#define LAMBDA_AT_VERSION_MAJOR 1
/// Grows when something is added.
#define LAMBDA_AT_VERSION_MINOR 0
/// Grows when something is corrected.
#define LAMBDA_AT_VERSION_PATCH 0

/// Integer homology by λ-AT-models.
namespace lambda_at {

/// The release as text.
inline constexpr std::string_view version = "1.0.0";

}  // namespace lambda_at
