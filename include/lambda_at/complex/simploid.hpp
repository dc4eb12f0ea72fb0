#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <lambda_at/algebra/cell.hpp>

namespace lambda_at {

/// A product of simplices, oriented as the product of its factors in their order.
///
/// A vertex of it is one vertex of each factor, and they are listed with the last factor running
/// fastest. So `{{1, 1}, {1, 2, 3, 4}}` is a square with the diagonal 1 4, and
/// `{{2, 1}, {"a", "A", "b", "B", "c", "C"}}` is the prism between abc and ABC.
struct Simploid {
  std::vector<int> shape;  ///< The dimension of each factor. Empty for a point.
  CellName vertices;       ///< Their labels.

  /// Compares both fields.
  bool operator==(const Simploid&) const = default;
};

namespace detail {

/// A simploid on numbered vertices, with a sign.
struct SimploidGrid {
  std::vector<int> shape;
  std::vector<Index> vertices;
  int sign = 1;

  int degree() const { return std::accumulate(shape.begin(), shape.end(), 0); }

  /// The face without vertex k of one factor, with its sign by the Leibniz rule.
  SimploidGrid face(std::size_t factor, int k) const {
    SimploidGrid result{shape, {}, sign};
    --result.shape[factor];
    int before = k;
    for (std::size_t i = 0; i < factor; ++i) before += shape[i];
    if (before % 2 != 0) result.sign = -sign;
    const std::size_t step = stride(factor);
    result.vertices.reserve(vertices.size());
    for (std::size_t place = 0; place < vertices.size(); ++place) {
      if (place / step % width(factor) != static_cast<std::size_t>(k))
        result.vertices.push_back(vertices[place]);
    }
    return result;
  }

  /// The one listing that all symmetric ones share: the least vertex first, its neighbours in each
  /// factor increasing, and the factors by falling dimension and then by those neighbours.
  SimploidGrid standardized() const {
    SimploidGrid result{{}, {}, sign};
    const auto origin = static_cast<std::size_t>(
        std::min_element(vertices.begin(), vertices.end()) - vertices.begin());
    const auto by_vertex = [&](std::size_t a, std::size_t b) { return vertices[a] < vertices[b]; };

    // For each factor, the places on the line through the origin.
    std::vector<std::vector<std::size_t>> axes;
    for (std::size_t factor = 0; factor < shape.size(); ++factor) {
      if (shape[factor] == 0) continue;
      const std::size_t step = stride(factor);
      const std::size_t start = origin - origin / step % width(factor) * step;
      auto& axis = axes.emplace_back();
      for (std::size_t k = 0; k < width(factor); ++k) axis.push_back(start + k * step);
      sort_with_sign(axis, result.sign, by_vertex, [](auto, auto) { return true; });
    }
    sort_with_sign(
        axes, result.sign,
        [&](auto& a, auto& b) {
          return a.size() != b.size() ? a.size() > b.size() : by_vertex(a[1], b[1]);
        },
        [](auto& a, auto& b) { return a.size() % 2 == 0 && b.size() % 2 == 0; });

    std::vector<std::size_t> places{origin};
    for (const auto& axis : axes) {
      result.shape.push_back(static_cast<int>(axis.size()) - 1);
      std::vector<std::size_t> longer;
      longer.reserve(places.size() * axis.size());
      for (const std::size_t place : places) {
        for (const std::size_t along : axis) longer.push_back(place + along - origin);
      }
      places = std::move(longer);
    }
    result.vertices.reserve(places.size());
    for (const std::size_t place : places) result.vertices.push_back(vertices[place]);
    return result;
  }

 private:
  std::size_t width(std::size_t factor) const {
    return static_cast<std::size_t>(shape[factor]) + 1;
  }

  std::size_t stride(std::size_t factor) const {
    std::size_t result = 1;
    while (++factor < shape.size()) result *= width(factor);
    return result;
  }

  /// Sorts by swapping neighbours, and negates the sign for each swap that `is_odd`.
  template <class Item, class Less, class IsOdd>
  static void sort_with_sign(std::vector<Item>& items, int& product, Less less, IsOdd is_odd) {
    for (std::size_t next = 1; next < items.size(); ++next) {
      for (std::size_t k = next; k > 0 && less(items[k], items[k - 1]); --k) {
        if (is_odd(items[k], items[k - 1])) product = -product;
        std::swap(items[k], items[k - 1]);
      }
    }
  }
};

}  // namespace detail

}  // namespace lambda_at
