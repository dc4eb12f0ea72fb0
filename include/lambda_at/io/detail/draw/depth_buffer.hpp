#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include <lambda_at/io/detail/draw/camera.hpp>

namespace lambda_at::detail {

/// What is nearest to the viewer at each pixel.
class DepthBuffer {
 public:
  static constexpr std::size_t nothing = SIZE_MAX;

  struct Pixel {
    double depth = -HUGE_VAL;
    std::size_t owner = nothing;
  };

  /// A point, a segment or a convex polygon.
  void draw(const std::vector<Point>& corners, std::size_t owner) {
    for (std::size_t i = 2; i < corners.size(); ++i)
      fill(corners[0], corners[i - 1], corners[i], owner);
    if (corners.size() > 2) return;
    const Point along = difference(corners.back(), corners.front());
    const int steps = static_cast<int>(std::hypot(along[0], along[1])) + 1;
    for (int i = 0; i <= steps; ++i) {
      const Point point = moved(corners.front(), static_cast<double>(i) / steps, along);
      set(pixel_of(point[0]), pixel_of(point[1]), {point[2], owner});
    }
  }

  const Pixel& at(int x, int y) const { return pixels_[place(x, y)]; }

  /// Whether a point is in front, or so nearly that it lies on what is.
  bool shows(const Point& point) const {
    constexpr double tolerance = 2;
    for (const int dx : {-1, 0, 1}) {
      for (const int dy : {-1, 0, 1}) {
        if (at(pixel_of(point[0] + dx), pixel_of(point[1] + dy)).depth <= point[2] + tolerance)
          return true;
      }
    }
    return false;
  }

 private:
  static int pixel_of(double x) { return static_cast<int>(std::clamp(x, 0.0, Camera::side - 1.0)); }
  static std::size_t place(int x, int y) {
    return static_cast<std::size_t>(y) * Camera::side + static_cast<std::size_t>(x);
  }

  void set(int x, int y, const Pixel& pixel) {
    if (pixel.depth > at(x, y).depth) pixels_[place(x, y)] = pixel;
  }

  void fill(const Point& a, const Point& b, const Point& c, std::size_t owner) {
    const auto area = [](const Point& p, const Point& q, const Point& r) {
      return cross(difference(q, p), difference(r, p))[2];
    };
    const double whole = area(a, b, c);
    if (std::abs(whole) < 1e-12) return;
    Box box;
    for (const Point& corner : {a, b, c}) box.add(corner);
    for (int y = pixel_of(box.low[1]); y <= pixel_of(box.high[1]); ++y) {
      for (int x = pixel_of(box.low[0]); x <= pixel_of(box.high[0]); ++x) {
        const Point centre{x + 0.5, y + 0.5, 0};
        const double u = area(centre, b, c) / whole;
        const double v = area(a, centre, c) / whole;
        if (std::min({u, v, 1 - u - v}) < -1e-9) continue;
        set(x, y, {u * a[2] + v * b[2] + (1 - u - v) * c[2], owner});
      }
    }
  }

  std::vector<Pixel> pixels_ = std::vector<Pixel>(place(0, Camera::side));
};

}  // namespace lambda_at::detail
