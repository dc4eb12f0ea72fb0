#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/complex/cell_complex.hpp>
#include <lambda_at/complex/detail/mesh/polygons.hpp>
#include <lambda_at/complex/detail/tuple_table.hpp>
#include <lambda_at/complex/simploid.hpp>

namespace lambda_at {

/// Some products of simplices and all their faces, with ∂(a × b) = ∂a × b + (-1)^dim(a) a × ∂b.
///
/// Simploids that differ only in the order of their factors, or of the vertices within a factor,
/// are one cell. It is named by its vertices, listed as in Simploid with the least label first and
/// the factors by falling dimension; a simplex is thus named and oriented as in SimplicialComplex.
/// The complex never changes, so it is cheap to copy and safe to share between threads.
class SimploidalComplex : public detail::SoundByConstruction<SimploidalComplex> {
 public:
  /// The greatest dimension of a simploid, which is that of the largest simplex.
  static constexpr int max_dimension = 31;

  /// The simploids, in any order, may repeat. Throws InputError, naming the cell, if its vertices
  /// repeat or do not suit its shape, or if cells of two shapes would have one name; and LimitError
  /// past `max_dimension`. The time is about linear in the vertices of all incidences.
  explicit SimploidalComplex(const std::vector<Simploid>& simploids = {},
                             const Execution& execution = {})
      : data_(list_faces(simploids, execution)) {
    require_distinct_names();
  }

  /// From simploids written out: `{{{2}, {1, 2, 3}}, {{1, 1}, {2, 3, 4, 5}}}`.
  SimploidalComplex(std::initializer_list<Simploid> simploids)
      : SimploidalComplex(std::vector<Simploid>(simploids)) {}

  /// The greatest dimension of a cell, or -1.
  int dimension() const { return data_->levels.top(); }

  /// The number of cells of a degree.
  std::uint64_t size(int degree) const {
    return data_->levels.has(degree) ? data_->levels[degree].cells.size() : 0;
  }

  /// Calls visit(face, sign) for each face: factor by factor, without each vertex in turn.
  template <class Visit>
  void for_each_face(int degree, Cell cell, Visit visit) const {
    const Level& level = data_->levels[degree];
    for (Index k = level.faces.starts[cell]; k < level.faces.starts[cell + 1]; ++k)
      visit(Cell{level.faces.values[k]}, level.is_negative[k] ? -1 : 1);
  }

  /// The dimensions of a cell's factors, in falling order. They last as long as any copy.
  const std::vector<int>& shape(int degree, Cell cell) const& {
    return data_->levels[degree].cells[cell].family->first;
  }
  /// Of a temporary, a copy.
  std::vector<int> shape(int degree, Cell cell) const&& { return shape(degree, cell); }

  /// The cells of degree 0 in a cell, in the order of its name. They are numbered by label.
  std::vector<Cell> vertices(int degree, Cell cell) const {
    const detail::Row row = data_->levels[degree].cells[cell].vertices();
    return {row.begin(), row.end()};
  }

  /// The labels of a cell's vertices.
  CellName name(int degree, Cell cell) const {
    CellName result;
    for (const Cell vertex : vertices(degree, cell)) result.push_back(data_->labels[vertex]);
    return result;
  }

  /// The cell that a simploid is, and the sign of its listing.
  std::optional<OrientedCell> find_simploid(const Simploid& simploid) const {
    const auto grid = data_->grid_of(simploid);
    if (!grid) return std::nullopt;
    const auto family = data_->families.find(grid->shape);
    if (family == data_->families.end()) return std::nullopt;
    const auto member = family->second.members.find(grid->vertices);
    if (!member) return std::nullopt;
    return OrientedCell{grid->degree(), family->second.cells[*member], grid->sign};
  }

  /// The same for vertices alone, listed with the factors by falling dimension.
  std::optional<OrientedCell> find(const CellName& name) const {
    for (const auto& family : data_->families) {
      if (!suits(family.first, name.size())) continue;
      if (const auto found = find_simploid({family.first, name})) return found;
    }
    return std::nullopt;
  }

 private:
  /// The cells of one shape.
  struct Family {
    detail::TupleTable<Index> members;
    std::vector<Index> cells{};
  };
  using Families = std::map<std::vector<int>, Family>;

  struct Member {
    const Families::value_type* family;
    Index number;
    detail::Row vertices() const { return family->second.members[number]; }
  };

  struct Level {
    std::vector<Member> cells;
    detail::Rows faces;
    std::vector<bool> is_negative;
  };

  struct Data {
    std::vector<Label> labels;
    Families families;
    detail::Graded<Level> levels;

    std::optional<detail::SimploidGrid> grid_of(const Simploid& simploid) const {
      if (!suits(simploid.shape, simploid.vertices.size())) return std::nullopt;
      detail::SimploidGrid grid{simploid.shape, {}};
      for (const Label& label : simploid.vertices) {
        const auto found = std::lower_bound(labels.begin(), labels.end(), label);
        if (found == labels.end() || *found != label) return std::nullopt;
        grid.vertices.push_back(static_cast<Index>(found - labels.begin()));
      }
      return grid.standardized();
    }

    Index insert(const detail::SimploidGrid& grid) {
      auto family = families.find(grid.shape);
      if (family == families.end()) {
        const detail::TupleTable<Index> members(grid.vertices.size());
        family = families.emplace(grid.shape, Family{members}).first;
        levels.extend_to(std::max(levels.top(), grid.degree()));
      }
      const Index number = family->second.members.insert(grid.vertices);
      if (number == family->second.cells.size()) {
        auto& cells = levels[grid.degree()].cells;
        family->second.cells.push_back(detail::checked_index(cells.size()));
        cells.push_back({&*family, number});
      }
      return family->second.cells[number];
    }
  };

  static bool suits(const std::vector<int>& shape, std::size_t vertex_count) {
    std::size_t count = 1;
    for (const int factor : shape) {
      if (factor < 0 || __builtin_mul_overflow(count, std::int64_t{factor} + 1, &count))
        return false;
    }
    return count == vertex_count;
  }

  static detail::SimploidGrid checked_grid(const Data& data, const Simploid& simploid) {
    const auto title = [&] { return "simploid " + to_string(simploid.vertices); };
    const auto grid = data.grid_of(simploid);
    if (!grid) {
      throw InputError(title() + " has the wrong number of vertices for the shape " +
                       to_string(CellName(simploid.shape.begin(), simploid.shape.end())));
    }
    if (detail::repeats_a_corner(grid->vertices)) throw InputError(title() + " has a vertex twice");
    if (grid->degree() > max_dimension) {
      throw LimitError(title() + " has a dimension above the limit of " +
                       std::to_string(max_dimension));
    }
    return *grid;
  }

  static std::shared_ptr<const Data> list_faces(const std::vector<Simploid>& simploids,
                                                const Execution& execution) {
    auto data = std::make_shared<Data>();
    auto& labels = data->labels;
    for (const Simploid& simploid : simploids)
      labels.insert(labels.end(), simploid.vertices.begin(), simploid.vertices.end());
    detail::sort_and_drop_repeats(labels);
    labels.shrink_to_fit();
    for (Index vertex = 0; vertex < detail::checked_index(labels.size()); ++vertex)
      data->insert({{}, {vertex}});
    for (const Simploid& simploid : simploids) data->insert(checked_grid(*data, simploid));

    for (int q = data->levels.top(); q >= 1; --q) {
      Level& level = data->levels[q];
      detail::Ticker ticker(execution, "listing faces", level.cells.size());
      for (const Member& cell : level.cells) {
        const detail::SimploidGrid grid{cell.family->first,
                                        {cell.vertices().begin(), cell.vertices().end()}};
        for (std::size_t factor = 0; factor < grid.shape.size(); ++factor) {
          for (int k = 0; k <= grid.shape[factor]; ++k) {
            const detail::SimploidGrid face = grid.face(factor, k).standardized();
            level.faces.values.push_back(data->insert(face));
            level.is_negative.push_back(face.sign < 0);
          }
        }
        level.faces.end_row();
        ticker.step(32 * grid.vertices.size());
      }
    }
    return data;
  }

  /// Only shapes with equally many vertices can clash, as a square and a tetrahedron can.
  void require_distinct_names() const {
    for (const auto& [own, family] : data_->families) {
      const int degree = detail::SimploidGrid{own, {}}.degree();
      for (const auto& other : data_->families) {
        if (other.first == own || !suits(other.first, family.members[0].size())) continue;
        for (const Index cell : family.cells) {
          if (!find_simploid({other.first, name(degree, cell)})) continue;
          throw InputError("cells of two shapes have the vertices " +
                           to_string(name(degree, cell)));
        }
      }
    }
  }

  std::shared_ptr<const Data> data_;
};

static_assert(CellComplex<SimploidalComplex>);

}  // namespace lambda_at
