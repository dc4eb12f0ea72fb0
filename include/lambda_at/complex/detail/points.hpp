#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <lambda_at/complex/placement.hpp>

namespace lambda_at::detail {

/// a + factor × b.
inline Point moved(Point a, double factor, const Point& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
  return a;
}

inline Point difference(const Point& a, const Point& b) { return moved(a, -1, b); }
inline double dot(const Point& a, const Point& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
inline double norm(const Point& a) { return std::hypot(a[0], a[1], a[2]); }
inline Point cross(const Point& a, const Point& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The normal of a polygon, as long as its area. `position` takes an element of the list.
template <class Corners, class Position>
Point area_vector(const Corners& corners, Position position) {
  Point sum{};
  for (std::size_t i = 2; i < corners.size(); ++i) {
    const Point first = position(corners[0]);
    sum = moved(sum, 0.5,
                cross(difference(position(corners[i - 1]), first),
                      difference(position(corners[i]), first)));
  }
  return sum;
}

/// The least box along the axes that holds some points.
struct Box {
  Point low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const Point& point) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      low[i] = std::min(low[i], point[i]);
      high[i] = std::max(high[i], point[i]);
    }
  }
  bool is_empty() const { return low[0] > high[0]; }
  Point extent() const { return is_empty() ? Point{} : difference(high, low); }
};

}  // namespace lambda_at::detail
