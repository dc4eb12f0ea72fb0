#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/complex/geometry.hpp>
#include <lambda_at/io/detail/draw/depth_buffer.hpp>
#include <lambda_at/io/detail/draw/svg_text.hpp>

namespace lambda_at::detail {

/// A complex in shades of grey. Only cells that can be seen are drawn; if those are too many, rows
/// of pixels stand in for them, so the text has a bounded size.
class SvgObject {
 public:
  explicit SvgObject(const Geometry& geometry)
      : geometry_(geometry),
        cells_(exposed_cells(geometry)),
        camera_(box_of([](const Point& point) { return point; }),
                Access::shapes(geometry).table_directions()) {
    camera_.frame(box_of(camera_));
    for (std::size_t i = 0; i < cells_.size(); ++i) depths_.draw(outline(i), i);
  }

  const Camera& camera() const { return camera_; }
  bool shows(const Point& point) const { return camera_.is_flat() || depths_.shows(point); }

  /// The classes that `paths` uses.
  std::string styles() const {
    std::string text;
    for (std::size_t shade = 0; shade < shade_count; ++shade) {
      const double grey = 0.32 + 0.64 * static_cast<double>(shade) / shade_count;
      const std::string colour = svg_colour({grey, grey, grey});
      text.append(".g" + std::to_string(shade))
          .append("{fill:" + colour)
          .append(";stroke:" + colour + "}");
    }
    return text;
  }

  std::string paths() const {
    std::map<std::size_t, std::size_t> shades;  // Of the cells that are seen.
    for (int y = 0; y < Camera::side; ++y) {
      for (int x = 0; x < Camera::side; ++x) {
        const std::size_t owner = depths_.at(x, y).owner;
        if (owner != DepthBuffer::nothing && !shades.contains(owner))
          shades[owner] = shade_of(outline(owner));
      }
    }
    return shades.size() <= most_polygons ? polygons(shades) : pixel_rows(shades);
  }

 private:
  static constexpr std::size_t shade_count = 32;
  static constexpr std::size_t most_polygons = 20'000;

  static std::vector<std::pair<int, Cell>> exposed_cells(const Geometry& geometry) {
    std::vector<std::pair<int, Cell>> cells;
    for (const int q : {2, 1, 0}) {
      for (const Cell cell : Access::shapes(geometry).exposed(q)) cells.emplace_back(q, cell);
    }
    return cells;
  }

  static std::string in_shade(std::size_t shade, const std::string& data) {
    return svg_path("class=\"g" + std::to_string(shade) + '"', data);
  }

  template <class Map>
  Box box_of(const Map& map) const {
    Box box;
    for (const auto& [q, cell] : cells_) {
      for (const Corner& corner : geometry_.corners(q, cell)) {
        if (!std::isfinite(norm(corner.position)))
          throw InputError("node " + std::to_string(corner.node) + " has no finite position");
        box.add(map(corner.position));
      }
    }
    return box;
  }

  std::vector<Point> outline(std::size_t i) const {
    return camera_(geometry_.corners(cells_[i].first, cells_[i].second));
  }

  /// Lit from the upper left, and darker with distance.
  std::size_t shade_of(const std::vector<Point>& corners) const {
    if (corners.size() < 3) return shade_count / 4;
    if (camera_.is_flat()) return 3 * shade_count / 4;
    const Point normal = area_vector(corners, [](const Point& point) { return point; });
    const double facing =
        dot(normal, {-0.35, -0.8, 0.49}) / norm(normal) * (normal[2] < 0 ? -1 : 1);
    const double nearness = std::clamp(corners[0][2] / std::max(camera_.size()[2], 1.0), 0.0, 1.0);
    return static_cast<std::size_t>((0.3 + 0.25 * facing + 0.45 * nearness) * (shade_count - 1));
  }

  /// From back to front.
  std::string polygons(const std::map<std::size_t, std::size_t>& shades) const {
    std::vector<std::pair<double, std::size_t>> order;
    for (const auto& entry : shades) {
      Box box;
      for (const Point& point : outline(entry.first)) box.add(point);
      order.emplace_back(box.low[2] + box.high[2], entry.first);
    }
    std::sort(order.begin(), order.end());
    std::string text;
    std::string data;
    std::size_t shade = 0;
    for (const auto& [depth, i] : order) {
      if (shades.at(i) != shade) text += in_shade(shade, std::exchange(data, {}));
      shade = shades.at(i);
      data += svg_outline(outline(i));
    }
    return text + in_shade(shade, data);
  }

  std::string pixel_rows(const std::map<std::size_t, std::size_t>& shades) const {
    std::array<std::string, shade_count + 1> data;  // The last is the background.
    const auto shade_at = [&](int x, int y) {
      const auto found = shades.find(depths_.at(x, y).owner);
      return found == shades.end() ? shade_count : found->second;
    };
    for (int y = 0; y < Camera::side; ++y) {
      for (int x = 0, start = 0; x < Camera::side; start = x) {
        const std::size_t shade = shade_at(x, y);
        while (x < Camera::side && shade_at(x, y) == shade) ++x;
        data[shade] +=
            'M' + std::to_string(start) + ' ' + std::to_string(y) + 'h' + std::to_string(x - start);
      }
    }
    std::string text = "<g transform=\"scale(" + std::to_string(svg_units) +
                       ") translate(0 .5)\" stroke-width=\"1.1\" stroke-linecap=\"butt\">\n";
    for (std::size_t shade = 0; shade < shade_count; ++shade) text += in_shade(shade, data[shade]);
    return text + "</g>\n";
  }

  const Geometry& geometry_;
  std::vector<std::pair<int, Cell>> cells_;
  Camera camera_;
  DepthBuffer depths_;
};

}  // namespace lambda_at::detail
