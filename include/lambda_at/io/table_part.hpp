#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace lambda_at {

/// The part of a table of text that holds the data.
struct TablePart {
  std::uint64_t skip_lines = 0;        ///< The lines to pass over at the top, whatever they hold.
  std::vector<std::size_t> columns{};  ///< The columns to keep, counted from 0. Empty for all.

  /// Whether nothing is left out.
  bool is_whole() const { return skip_lines == 0 && columns.empty(); }
};

}  // namespace lambda_at
