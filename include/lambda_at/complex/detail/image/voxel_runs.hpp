#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <lambda_at/base/detail/disjoint_sets.hpp>
#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/image_topology.hpp>

namespace lambda_at::detail {

/// The foreground of an image as runs along its fastest axis, joined into connected pieces.
class VoxelRuns {
 public:
  VoxelRuns(const BinaryImage& image, const ImageTopology& topology)
      : shape_(image.shape()),
        order_(Access::axis_order(image)),
        wraps_(shape_.size()),
        is_full_(topology.connectivity == Connectivity::full) {
    for (const std::size_t axis : topology.periodic_axes) wraps_[axis] = true;
    find_runs(Access::bits(image));
    pieces_ = DisjointSets(runs_.size());
    for_each_row([&](std::size_t row, const Shape& index) { join_around(row, index, 1, 0, 1, 0); });
  }

  /// Calls visit(piece, index of its first voxel, the fastest axis, its length) for each run.
  template <class Visit>
  void for_each(Visit visit) {
    for_each_row([&](std::size_t row, Shape& index) {
      for (std::size_t run = row_starts_[row]; run < row_starts_[row + 1]; ++run) {
        index[order_[0]] = runs_[run].first;
        visit(pieces_.least_with(run), index, order_[0], runs_[run].end - runs_[run].first);
      }
    });
  }

  /// The piece of a foreground voxel.
  std::size_t piece_at(const Shape& index) {
    std::size_t row = 0;
    for (std::size_t k = order_.size(); k-- > 1;) row = row * shape_[order_[k]] + index[order_[k]];
    const auto* const first = runs_.data() + row_starts_[row];
    const auto* const found =
        std::partition_point(first, first + (row_starts_[row + 1] - row_starts_[row]),
                             [&](const Run& run) { return run.end <= index[order_[0]]; });
    return pieces_.least_with(static_cast<std::size_t>(found - runs_.data()));
  }

 private:
  struct Run {
    std::uint64_t first;
    std::uint64_t end;
  };

  std::uint64_t width() const { return shape_[order_[0]]; }

  template <class Visit>
  void for_each_row(Visit visit) const {
    Shape index(shape_.size());
    for (std::size_t row = 0; row + 1 < row_starts_.size(); ++row) {
      visit(row, index);
      advance(index, shape_, std::span(order_).subspan(1));
    }
  }

  void find_runs(const BitArray& bits) {
    for (std::uint64_t start = 0, count = voxel_count(shape_); start < count; start += width()) {
      const auto next = [&](std::uint64_t x, Word unwanted) {
        while (x < width() && bits.word_from(start + x) == unwanted) x += 64;
        const auto ahead =
            static_cast<unsigned>(std::countr_zero(bits.word_from(start + x) ^ unwanted));
        return std::min(x + ahead, width());
      };
      for (std::uint64_t x = next(0, 0); x < width(); x = next(runs_.back().end, 0))
        runs_.push_back({x, next(x, ~Word{0})});
      row_starts_.push_back(runs_.size());
    }
  }

  /// Goes through the rows that touch one, by choosing a step on each axis from the k-th on.
  void join_around(std::size_t row, const Shape& index, std::size_t k, std::size_t other,
                   std::size_t stride, int steps) {
    if (k == order_.size()) {
      if (other <= row) join_rows(row, other);
      return;
    }
    const std::uint64_t extent = shape_[order_[k]];
    const std::uint64_t here = index[order_[k]];
    const auto go_to = [&](std::uint64_t place, int step) {
      join_around(row, index, k + 1, other + place * stride, stride * extent, steps + step);
    };
    go_to(here, 0);
    if (extent == 1 || (steps > 0 && !is_full_)) return;
    if (here > 0 || wraps_[order_[k]]) go_to((here + extent - 1) % extent, 1);
    if (here + 1 < extent || wraps_[order_[k]]) go_to((here + 1) % extent, 1);
  }

  void join_rows(std::size_t row, std::size_t other) {
    std::size_t a = row_starts_[row];
    std::size_t b = row_starts_[other];
    const std::size_t a_end = row_starts_[row + 1];
    const std::size_t b_end = row_starts_[other + 1];
    if (a == a_end || b == b_end) return;
    if (wraps_[order_[0]] && (is_full_ || row == other)) {
      if (runs_[a].first == 0 && runs_[b_end - 1].end == width()) pieces_.join(a, b_end - 1);
      if (runs_[b].first == 0 && runs_[a_end - 1].end == width()) pieces_.join(b, a_end - 1);
    }
    const std::uint64_t reach = is_full_ ? 1 : 0;
    while (row != other && a < a_end && b < b_end) {
      if (runs_[a].first < runs_[b].end + reach && runs_[b].first < runs_[a].end + reach)
        pieces_.join(a, b);
      ++(runs_[a].end < runs_[b].end ? a : b);
    }
  }

  Shape shape_;
  std::vector<std::size_t> order_;
  std::vector<bool> wraps_;
  bool is_full_;
  std::vector<Run> runs_;
  std::vector<std::size_t> row_starts_{0};
  DisjointSets pieces_;
};

}  // namespace lambda_at::detail
