#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/io/detail/text/number_text.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

/// Collects the cubes of a text file, within the limits and all with the same number of axes.
class CubeList {
 public:
  CubeList(Tokenizer& tokens, const ReadLimits& limits) : tokens_(tokens), limits_(limits) {}

  /// One that is small enough to be doubled.
  std::int64_t read_coordinate() {
    constexpr std::int64_t bound = INT64_MAX / 2 - 1;
    return whole_in_line(tokens_, "a coordinate", -bound, bound);
  }

  std::size_t read_axis_count() {
    require_axes(static_cast<std::size_t>(whole_in_line(tokens_, "the dimension", 1, INT32_MAX)));
    return axis_count_;
  }

  void add(Cube cube) {
    if (cube.empty()) tokens_.fail("expected a coordinate");
    require_axes(cube.size());
    const auto dimension = static_cast<std::uint64_t>(
        std::count_if(cube.begin(), cube.end(), [](std::int64_t x) { return x % 2 != 0; }));
    const auto limit =
        std::min<std::uint64_t>(limits_.max_cube_dimension, CubicalComplex::max_dimension);
    if (dimension > limit) {
      throw LimitError(tokens_.place() + ": a cube has dimension " + std::to_string(dimension) +
                       ", and the limit is " + std::to_string(limit) +
                       "; `max_cube_dimension` raises it, up to " +
                       std::to_string(CubicalComplex::max_dimension));
    }
    cubes_.push_back(std::move(cube));
  }

  std::vector<Cube> take() {
    if (axis_count_ == 0) tokens_.fail("the file is cut off: expected a cube");
    return std::move(cubes_);
  }

 private:
  void require_axes(std::size_t count) {
    if (axis_count_ == 0) axis_count_ = count;
    if (count != axis_count_) {
      tokens_.fail("expected " + std::to_string(axis_count_) + " coordinates, found " +
                   std::to_string(count));
    }
  }

  Tokenizer& tokens_;
  const ReadLimits& limits_;
  std::size_t axis_count_ = 0;
  std::vector<Cube> cubes_;
};

}  // namespace lambda_at::detail
