#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <lambda_at/base/execution.hpp>
#include <lambda_at/complex/image_topology.hpp>
#include <lambda_at/complex/physical_group.hpp>
#include <lambda_at/io/limits.hpp>
#include <lambda_at/io/raw.hpp>
#include <lambda_at/io/table_part.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at {

/// An option is missing, has no such value, or does not suit the file.
class OptionError : public InputError {
 public:
  using InputError::InputError;
};

/// What wraps around.
struct Periodic {
  bool all = false;                 ///< Every axis of an image, or what Gmsh's $Periodic links.
  std::vector<std::size_t> axes{};  ///< These axes of an image, counted from 0.
};

/// What `open` makes of a file. Errors and remarks name a field in backticks, as in "choose with
/// `threshold`" or "`format=cub`", so that a front can put its own spelling there.
struct OpenOptions {
  std::string format{};  ///< One of `format_names()`. If empty, the content and the name tell.

  std::optional<long double> threshold{};      ///< Image: foreground is value ≥ this.
  std::optional<long double> below{};          ///< Image, or cubes with births: value ≤ this.
  std::vector<long double> label{};            ///< Image: foreground has one of these values.
  bool invert = false;                         ///< Image: swap foreground and background.
  std::optional<Connectivity> connectivity{};  ///< Image: which voxels touch. The default is full.
  Periodic periodic{};                         ///< Image or mesh: what is glued.
  std::optional<RawDescription> raw{};         ///< The file is bare samples, laid out like this.
  std::optional<std::uint64_t> channel{};      ///< Image: one channel, layer or component, from 0.
  std::optional<std::uint64_t> frame{};        ///< Image: one point in time, from 0.
  std::string dataset{};                       ///< Image: which of several arrays or series.

  GroupNames domain{};  ///< Mesh: keep only these physical groups.
  /// Mesh: nodes at most this far apart are one, the first in the file. 0 joins equal points.
  std::optional<double> merge{};

  TablePart table{};  ///< Text: leave out lines at the top, or columns.
  /// Chain complex: the ring that it is wanted over, so that d d need only be 0 modulo that prime.
  std::optional<Zp> ring{};

  /// Refuse an option that is for another kind of file, since it would silently do nothing; and
  /// text that fits a facet list but looks like something else.
  bool strict = true;
  ReadLimits limits{};        ///< Bounds on what the file may ask for.
  RemarkHandler on_remark{};  ///< Hears of choices and doubts. An image keeps it for its samples.
  Execution execution{};      ///< Threads, progress and cancelling.
};

namespace detail {

inline void remark(const OpenOptions& options, const std::string& file, const std::string& text) {
  if (options.on_remark) options.on_remark(file + ": " + text);
}

}  // namespace detail

}  // namespace lambda_at
