#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <lambda_at/base/error.hpp>

namespace lambda_at {

/// Bounds on what a file may ask for. A reader throws LimitError, naming the bound, past one.
struct ReadLimits {
  /// The vertices of one facet. A facet of n vertices has 2^n - 1 faces.
  std::uint64_t max_facet_vertices = 24;
  /// The depth of brackets.
  std::uint64_t max_nesting = 256;
  /// The bytes that compressed data may expand to.
  std::uint64_t max_expanded_bytes = std::uint64_t{64} << 30;
  /// The dimension of one cube in a list. A cube of dimension n has 3^n faces.
  std::uint64_t max_cube_dimension = 14;
  /// The rows, columns or cells that a header may count beyond those that the file mentions.
  std::uint64_t max_empty_cells = std::uint64_t{1} << 24;
  /// If it is not empty, the files that a file names, such as the samples of a detached header,
  /// must lie in or below one of these folders, after symbolic links are followed.
  std::vector<std::filesystem::path> confine{};
};

namespace detail {

[[noreturn]] inline void refuse_nesting(const std::string& place, const ReadLimits& limits) {
  throw LimitError(place + ": brackets are nested deeper than the limit of " +
                   std::to_string(limits.max_nesting) + "; `max_nesting` raises it");
}

[[noreturn]] inline void refuse_empty_cells(const std::string& place, const std::string& claim,
                                            const ReadLimits& limits) {
  throw LimitError(place + ": the header claims " + claim + ", past the limit of " +
                   std::to_string(limits.max_empty_cells) +
                   " empty cells; `max_empty_cells` raises it");
}

}  // namespace detail

}  // namespace lambda_at
