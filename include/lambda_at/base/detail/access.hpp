#pragma once

#include <utility>

namespace lambda_at::detail {

/// The one way to the private parts of a public class, which names it as its friend. So this is the
/// list of all that the library reaches and users do not.
struct Access {
  explicit Access() = default;

  /// Calls a private constructor, which checks nothing. Its first parameter is an Access, so that
  /// it never competes with the public ones.
  template <class T, class... Arguments>
  static T make(Arguments&&... arguments) {
    return T(Access(), std::forward<Arguments>(arguments)...);
  }

  // algebra/
  static auto& pattern(auto& matrix) { return matrix.pattern_; }
  static auto& values(auto& matrix) { return matrix.values_; }
  static auto& implementation(const auto& any_complex) { return *any_complex.self_; }

  // complex/
  static auto& axis_order(const auto& binary_image) { return binary_image.order_; }
  static auto& bits(const auto& binary_image) { return *binary_image.bits_; }
  static auto& cells(const auto& image_complex) { return *image_complex.cells_; }
  static auto& subcomplex(const auto& pair) { return pair.subcomplex_; }
  static auto& shapes(const auto& geometry) { return *geometry.shapes_; }
  static auto ranked(auto facet_list) { return std::move(facet_list).ranked(); }

  // contraction/
  static auto& stages(const auto& contraction) { return contraction.maps_; }

  // homology/
  static auto& classes(const auto& groups) { return groups.classes_; }
  static bool has_base_point(const auto& homology) { return homology.has_base_point_; }
  static auto& splitter(const auto& diagonal) { return *diagonal.splitter_; }

  // io/
  static auto& gzip_size(auto& input) { return input.gzip_size_; }
};

}  // namespace lambda_at::detail
