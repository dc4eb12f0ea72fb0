#pragma once

// Nodes that lie close together, and the mesh in which they are one.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include <lambda_at/base/execution.hpp>
#include <lambda_at/complex/mesh.hpp>
#include <lambda_at/io/detail/mesh/signed_classes.hpp>

namespace lambda_at::detail {

/// The places of the nodes that elements use, and whose coordinates are finite.
inline std::vector<Index> placed_nodes(const Mesh& mesh) {
  std::vector<bool> is_used(mesh.node_count());
  for (Index element = 0; element < mesh.element_count(); ++element) {
    for (const Index node : mesh.corners(element)) is_used[node] = true;
  }
  std::vector<Index> nodes;
  for (Index node = 0; node < mesh.node_count(); ++node) {
    const Point& p = mesh.position(node);
    if (is_used[node] && std::isfinite(p[0]) && std::isfinite(p[1]) && std::isfinite(p[2]))
      nodes.push_back(node);
  }
  return nodes;
}

/// How many of them lie where an earlier one does, as far as single precision can tell at the size
/// of the mesh. A seam that was computed twice is seldom equal to the last bit.
struct Coincidences {
  std::size_t count = 0;
  bool are_exact = true;
};

inline Coincidences coincidences(const Mesh& mesh) {
  const std::vector<Index> nodes = placed_nodes(mesh);
  double reach = 0;
  for (const Index node : nodes) {
    for (std::size_t k = 0; k < 3; ++k)
      reach = std::max(reach, std::abs(mesh.position(node)[k] - mesh.position(nodes[0])[k]));
  }
  std::vector<std::pair<std::uint64_t, Index>> keys;
  for (const Index node : nodes) {
    std::uint64_t key = 0;
    for (std::size_t k = 0; k < 3 && reach > 0; ++k) {
      const double offset = (mesh.position(node)[k] - mesh.position(nodes[0])[k]) / reach;
      key = std::rotl(
          (key ^ static_cast<std::uint64_t>(std::llround(offset * 0x1p24))) * 0x9E3779B97F4A7C15U,
          29);
    }
    keys.emplace_back(key, node);
  }
  std::sort(keys.begin(), keys.end());
  Coincidences found;
  for (std::size_t i = 1; i < keys.size(); ++i) {
    if (keys[i].first != keys[i - 1].first) continue;
    ++found.count;
    found.are_exact &= mesh.position(keys[i].second) == mesh.position(keys[i - 1].second);
  }
  return found;
}

/// Joins the nodes that are at most a distance apart, and so whole chains of them. The boxes of a
/// grid are small enough that each is one class, so only nearby boxes need to be compared.
class NearNodes {
 public:
  NearNodes(const Mesh& mesh, double distance)
      : mesh_(mesh), distance_(distance), classes_(mesh.node_count()) {
    for (const Index node : placed_nodes(mesh)) {
      Point box = mesh.position(node);
      // Where no other number is that near, a coordinate is its own box.
      for (double& x : box)
        x = std::abs(x) * 0x1p-55 >= distance ? x : std::floor(x / (distance / 2)) * (distance / 2);
      nodes_.emplace_back(box, node);
    }
    std::sort(nodes_.begin(), nodes_.end());
  }

  SignedClasses classes(const Execution& execution) && {
    std::vector<Run> boxes;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (boxes.empty() || nodes_[i].first != boxes.back().corner)
        boxes.push_back({nodes_[i].first, i, i});
      classes_.join(nodes_[boxes.back().start].second, nodes_[i].second);
      ++boxes.back().end;
    }
    for (std::size_t i = 0; i < boxes.size() && distance_ > 0; ++i) {
      if (i % 4096 == 0) execution.report("merging nodes", i, boxes.size());
      join_neighbours(boxes, i);
    }
    return std::move(classes_);
  }

 private:
  struct Run {
    Point corner;
    std::size_t start;
    std::size_t end;
  };

  /// Walks the later boxes in their order, and leaps over those that are out of reach.
  void join_neighbours(const std::vector<Run>& boxes, std::size_t index) {
    const Run& box = boxes[index];
    const double reach = 1.6 * distance_;
    const auto is_before = [](const Run& run, const Point& corner) { return run.corner < corner; };
    auto other = boxes.begin() + static_cast<std::ptrdiff_t>(index) + 1;
    while (other != boxes.end() && other->corner[0] <= box.corner[0] + reach) {
      const auto [x, y, z] = other->corner;
      Point next{x, y, box.corner[2] - reach};
      if (y > box.corner[1] + reach) {
        next = {x, HUGE_VAL, 0};
      } else if (y < box.corner[1] - reach) {
        next[1] = box.corner[1] - reach;
      } else if (z > box.corner[2] + reach) {
        next[2] = HUGE_VAL;
      } else if (z >= next[2]) {
        join_if_near(box, *other++);
        continue;
      }
      other = std::lower_bound(other, boxes.end(), next, is_before);
    }
  }

  void join_if_near(const Run& a, const Run& b) {
    if (classes_.root(nodes_[a.start].second) == classes_.root(nodes_[b.start].second)) return;
    for (std::size_t i = a.start; i < a.end; ++i) {
      for (std::size_t k = b.start; k < b.end; ++k) {
        const Point& p = mesh_.position(nodes_[i].second);
        const Point& q = mesh_.position(nodes_[k].second);
        if (std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) > distance_) continue;
        classes_.join(nodes_[i].second, nodes_[k].second);
        return;
      }
    }
  }

  const Mesh& mesh_;
  double distance_;
  SignedClasses classes_;
  std::vector<std::pair<Point, Index>> nodes_;  // The low corner of its box, and its place.
};

/// The same elements and groups, with each node replaced by the first of its class.
inline Mesh with_nodes_joined(const Mesh& mesh, SignedClasses& classes) {
  Mesh joined;
  for (Index node = 0; node < mesh.node_count(); ++node)
    joined.add_node(mesh.node_number(node), mesh.position(node));
  const auto numbers = [&](const auto& places) {
    std::vector<NodeNumber> result;
    for (const Index place : places) result.push_back(mesh.node_number(classes.root(place)));
    return result;
  };
  for (Index element = 0; element < mesh.element_count(); ++element) {
    if (mesh.kind(element) != CellKind::polyhedron) {
      joined.add_element(mesh.kind(element), numbers(mesh.corners(element)));
      continue;
    }
    std::vector<std::vector<NodeNumber>> faces;
    for (const auto& face : mesh.faces(element)) faces.push_back(numbers(face));
    joined.add_polyhedron(faces);
  }
  for (const PhysicalGroup& group : mesh.groups()) joined.add_group(group);
  return joined;
}

}  // namespace lambda_at::detail
