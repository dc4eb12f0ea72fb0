#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/image_topology.hpp>

namespace lambda_at::detail {

/// An image without its thin axes: those of extent 1 that are not periodic. Each only multiplies
/// the complex by an interval or a point, but would make its bit planes four times as large.
struct Squeezed {
  std::vector<std::size_t> axes;  // The user's axes that are left: at least one.
  Shape shape;
  ImageTopology topology;

  Squeezed(const Shape& whole, const ImageTopology& given) : topology{given.connectivity} {
    for (std::size_t a = 0; a < whole.size(); ++a) {
      const auto& periodic = given.periodic_axes;
      const bool is_periodic = std::find(periodic.begin(), periodic.end(), a) != periodic.end();
      if (whole[a] == 1 && !is_periodic && !(axes.empty() && a + 1 == whole.size())) continue;
      if (is_periodic) topology.periodic_axes.push_back(axes.size());
      axes.push_back(a);
      shape.push_back(whole[a]);
    }
  }

  /// The same voxels, which it shares.
  BinaryImage image(const BinaryImage& whole) const {
    std::vector<std::size_t> order;
    for (const std::size_t a : Access::axis_order(whole)) {
      const auto found = std::find(axes.begin(), axes.end(), a);
      if (found != axes.end()) order.push_back(static_cast<std::size_t>(found - axes.begin()));
    }
    return Access::make<BinaryImage>(whole, shape, std::move(order));
  }
};

}  // namespace lambda_at::detail
