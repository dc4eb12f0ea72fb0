#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include <lambda_at/complex/corner.hpp>
#include <lambda_at/complex/detail/points.hpp>

namespace lambda_at::detail {

/// A parallel projection to pixels: x to the right, y down, and z towards the viewer.
class Camera {
 public:
  static constexpr int side = 800;
  static constexpr int margin = 16;

  /// Looks straight at a table or a flat box, and at any other from above a corner.
  Camera(const Box& box, const std::optional<std::array<Point, 2>>& table) {
    const Point extent = box.extent();
    const auto is_thin = [&](double width) { return width <= 1e-9 * norm(extent); };
    if (table) {
      right_ = (*table)[0];
      down_ = (*table)[1];
    } else if (is_thin(extent[2])) {
      right_ = {1, 0, 0};
      down_ = {0, -1, 0};
    } else if (is_thin(extent[0]) || is_thin(extent[1])) {
      right_ = is_thin(extent[0]) ? Point{0, 1, 0} : Point{1, 0, 0};
      down_ = {0, 0, -1};
    } else {
      constexpr double turn = 0.55;
      constexpr double tilt = 0.5;
      right_ = {std::cos(turn), std::sin(turn), 0};
      down_ = {std::sin(tilt) * std::sin(turn), -std::sin(tilt) * std::cos(turn), -std::cos(tilt)};
      is_flat_ = false;
    }
  }

  /// Fits a box, as `operator()` has given it so far, into the picture.
  void frame(const Box& seen) {
    const Point extent = seen.extent();
    const double longest = std::max(extent[0], extent[1]);
    if (longest > 0) scale_ = (side - 2 * margin) / longest;
    shift_ = moved({margin, margin, 0}, -scale_, seen.is_empty() ? Point{} : seen.low);
    size_ = moved({2 * margin, 2 * margin, 0}, scale_, extent);
  }

  Point operator()(const Point& point) const {
    return moved(shift_, scale_,
                 {dot(right_, point), dot(down_, point), dot(cross(down_, right_), point)});
  }

  std::vector<Point> operator()(const std::vector<Corner>& corners) const {
    std::vector<Point> points;
    for (const Corner& corner : corners) points.push_back((*this)(corner.position));
    return points;
  }

  bool is_flat() const { return is_flat_; }
  /// The width, height and depth of the picture.
  const Point& size() const { return size_; }

 private:
  Point right_{};
  Point down_{};
  bool is_flat_ = true;
  double scale_ = 1;
  Point shift_{};
  Point size_{};
};

}  // namespace lambda_at::detail
