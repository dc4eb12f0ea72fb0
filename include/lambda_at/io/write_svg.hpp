#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <ostream>
#include <string>
#include <tuple>
#include <vector>

#include <lambda_at/io/detail/draw/drawing.hpp>
#include <lambda_at/io/detail/draw/svg_object.hpp>

namespace lambda_at {

/// Choices for `write_svg`.
struct SvgOptions {
  std::string title{};           ///< Any text, to stand above the legend.
  std::size_t most_cycles = 40;  ///< Of more than this, the largest are drawn.
};

namespace detail {

/// The largest of each degree in turn; but components only if there is room left.
inline std::vector<const Generator*> largest_of(const std::vector<Generator>& generators,
                                                const Geometry& geometry, std::size_t count) {
  std::vector<std::pair<double, const Generator*>> by_size;
  for (const Generator& generator : generators) {
    if (generator.degree() <= 2)
      by_size.emplace_back(-geometry.measure(generator.cycle), &generator);
  }
  std::sort(by_size.begin(), by_size.end());
  std::map<int, std::size_t> ranks;
  std::vector<std::tuple<bool, std::size_t, const Generator*>> turns;
  for (const auto& [size, generator] : by_size)
    turns.emplace_back(generator->degree() == 0, ranks[generator->degree()]++, generator);
  std::sort(turns.begin(), turns.end());
  std::vector<const Generator*> chosen;
  for (std::size_t i = 0; i < std::min(count, turns.size()); ++i)
    chosen.push_back(std::get<2>(turns[i]));
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

/// Hues a golden angle apart, so that neighbours in the legend differ.
inline std::string nth_colour(std::size_t n) {
  const double hue = std::fmod(6 * 0.381966 * static_cast<double>(n), 6);
  const double brightness = n % 2 == 0 ? 0.95 : 0.75;
  const auto share = [&](double offset) {
    const double k = std::fmod(hue + offset, 6);
    return brightness * (1 - 0.92 * std::clamp(std::min(k, 4 - k), 0.0, 1.0));
  };
  return svg_colour({share(5), share(3), share(1)});
}

/// What the object hides of it is drawn thinner.
inline std::string svg_cycle(const Generator& generator, const std::string& colour,
                             const Geometry& geometry, const SvgObject& object) {
  std::string seen;
  std::string hidden;
  for (const auto& term : generator.cycle) {
    const auto points = object.camera()(geometry.corners(generator.degree(), term.cell));
    const Point middle = moved(points.front(), 0.5, difference(points.back(), points.front()));
    (points.size() != 2 || object.shows(middle) ? seen : hidden) += svg_outline(points);
  }
  const std::string style = generator.degree() == 2
                                ? "fill=\"" + colour + R"(" fill-opacity=".45" stroke-width="2")"
                            : generator.degree() == 1 ? R"(stroke-width="18")"
                                                      : R"(stroke-width="44")";
  return "<g stroke=\"" + colour + "\"><title>" + generator.name() + "</title>\n" +
         svg_path(R"(stroke-width="9" opacity=".6")", hidden) + svg_path(style, seen) + "</g>\n";
}

inline std::string caption_of(const Generator& generator, const Geometry& geometry) {
  std::string text = generator.name();
  if (generator.component_size) text += ", size " + std::to_string(*generator.component_size);
  if (generator.degree() > 0) {
    text += generator.degree() == 1 ? ", length " : ", area ";
    text += decimal(geometry.measure(generator.cycle), 5);
    if (!geometry.unit().empty())
      text += ' ' + geometry.unit() + (generator.degree() == 1 ? "" : "²");
  }
  return generator.order == 0 ? text : text + ", order " + generator.order.to_string();
}

/// A column of lines, each with a swatch if it has a colour.
class SvgLegend {
 public:
  explicit SvgLegend(int left) : left_(left) {}

  void add(const std::string& line, const std::string& colour = "") {
    bottom_ += 18;
    width_ = std::max(width_, 40 + 8 * static_cast<int>(std::min<std::size_t>(line.size(), 100)));
    const auto at = [&](int x, int y) {
      return "x=\"" + std::to_string(left_ + x) + "\" y=\"" + std::to_string(bottom_ + y) + '"';
    };
    if (!colour.empty())
      text_ += "<rect " + at(0, -10) + R"( width="18" height="10" rx="2" fill=")" + colour + "\"/>";
    text_ += "<text " + at(colour.empty() ? 0 : 26, 0) + '>' + xml_escaped(line) + "</text>\n";
  }

  const std::string& text() const { return text_; }
  int right() const { return left_ + width_; }
  int bottom() const { return bottom_ + Camera::margin; }

 private:
  int left_;
  int width_ = 0;
  int bottom_ = Camera::margin;
  std::string text_;
};

}  // namespace detail

/// Writes a picture of the space in grey, with cycles up to degree 2 in colours, and a legend that
/// also says how many were left out. A flat space is seen as it is, and any other in projection.
/// Throws InputError for a position that is not finite. The caller checks the stream.
inline void write_svg(std::ostream& out, const std::vector<Generator>& generators,
                      const Geometry& geometry, const SvgOptions& options = {}) {
  const detail::SvgObject object(geometry);
  const Point& size = object.camera().size();
  detail::SvgLegend legend(static_cast<int>(size[0]) + detail::Camera::margin);
  if (!options.title.empty()) legend.add(options.title);
  const auto chosen = detail::largest_of(generators, geometry, options.most_cycles);
  std::string cycles;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const std::string colour = detail::nth_colour(i);
    cycles.insert(0, detail::svg_cycle(*chosen[i], colour, geometry, object));
    legend.add(detail::caption_of(*chosen[i], geometry), colour);
  }
  if (const std::size_t rest = generators.size() - chosen.size(); rest > 0)
    legend.add(std::to_string(rest) + " of " + std::to_string(generators.size()) +
               " cycles left out");

  const std::string width = std::to_string(legend.right());
  const std::string height = std::to_string(std::max(static_cast<int>(size[1]), legend.bottom()));
  out << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << "\" height=\"" << height
      << "\" viewBox=\"0 0 " << width << ' ' << height << "\">\n<style>" << object.styles()
      << "</style>\n"
      << R"(<rect width="100%" height="100%" fill="white"/>)"
      << "\n<g transform=\"scale(" << detail::decimal(1.0 / detail::svg_units)
      << R"svg()" fill="none" stroke-width="4" stroke-linecap="round" stroke-linejoin="round">)svg"
      << '\n'
      << object.paths() << cycles << "</g>\n"
      << R"(<g font-family="sans-serif" font-size="13" fill="#222">)" << '\n'
      << legend.text() << "</g>\n</svg>\n";
}

}  // namespace lambda_at
