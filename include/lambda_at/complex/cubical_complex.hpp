#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <lambda_at/base/detail/owning_span.hpp>
#include <lambda_at/complex/cell_complex.hpp>
#include <lambda_at/complex/detail/tuple_table.hpp>

namespace lambda_at {

/// An elementary cube by its doubled coordinates: 2i for the point i, and 2i + 1 for the interval
/// [i, i + 1]. So {1, 4} is the edge [0, 1] × [2].
using Cube = std::vector<std::int64_t>;

/// Some elementary cubes and all their faces.
///
/// A cube is named by its doubled coordinates. The k-th of its odd axes, from 0, adds
/// (-1)^k (upper face - lower face) to its boundary. The complex never changes, so it is cheap to
/// copy and safe to share between threads. For a dense set of voxels, ImageComplex is far quicker.
class CubicalComplex : public detail::SoundByConstruction<CubicalComplex> {
 public:
  /// The greatest dimension of a cube. One more, and a degree has more faces than can be stored.
  static constexpr int max_dimension = 19;

  /// The cubes, in any order, may repeat. Throws InputError if their numbers of axes differ, and
  /// LimitError past `max_dimension` or for the coordinate INT64_MAX.
  explicit CubicalComplex(const std::vector<Cube>& cubes = {}, const Execution& execution = {})
      : data_(list_faces(cubes, execution)) {}

  /// The greatest dimension of a cube, or -1.
  int dimension() const { return data_->cubes.top(); }

  /// The number of coordinates of each cube.
  std::size_t axis_count() const { return data_->axis_count; }

  /// The number of cubes of a degree.
  std::uint64_t size(int degree) const {
    return data_->cubes.has(degree) ? data_->cubes[degree].size() : 0;
  }

  /// The doubled coordinates of a cube. They last as long as any copy of the complex.
  std::span<const std::int64_t> coordinates(int degree, Cell cell) const& {
    return data_->cubes[degree][cell];
  }
  /// Of a temporary, a span that keeps them alive.
  auto coordinates(int degree, Cell cell) const&& {
    return detail::OwningSpan<std::int64_t>(coordinates(degree, cell), data_);
  }

  /// The upper or lower face along the k-th odd axis of a cube, for 0 ≤ k < degree.
  Cell face(int degree, Cell cell, int k, bool upper) const {
    return data_->faces[degree][2 * (cell * static_cast<Cell>(degree) + static_cast<Cell>(k)) +
                                (upper ? 1 : 0)];
  }

  /// Calls visit(face, sign) for each face.
  template <class Visit>
  void for_each_face(int degree, Cell cell, Visit visit) const {
    for (int k = 0, sign = 1; k < degree; ++k, sign = -sign) {
      visit(face(degree, cell, k, false), -sign);
      visit(face(degree, cell, k, true), sign);
    }
  }

  /// The doubled coordinates, as a name.
  CellName name(int degree, Cell cell) const {
    const auto cube = coordinates(degree, cell);
    return {cube.begin(), cube.end()};
  }

  /// The cube with these doubled coordinates, if there is one.
  std::optional<OrientedCell> find(const CellName& name) const {
    Cube cube;
    for (const Label& label : name) {
      if (!label.is_number()) return std::nullopt;
      cube.push_back(label.number());
    }
    const int degree = degree_of(cube);
    if (cube.size() != axis_count() || degree > dimension()) return std::nullopt;
    const auto cell = data_->cubes[degree].find(cube);
    return cell ? std::optional(OrientedCell{degree, *cell}) : std::nullopt;
  }

 private:
  struct Data {
    std::size_t axis_count = 0;
    detail::Graded<detail::TupleTable<std::int64_t>> cubes;
    detail::Graded<std::vector<Index>> faces;
  };

  static int degree_of(const Cube& cube) {
    return static_cast<int>(
        std::count_if(cube.begin(), cube.end(), [](auto x) { return x % 2 != 0; }));
  }

  static void check(const Cube& cube, std::size_t axis_count) {
    const auto title = [&] { return "cube " + to_string(CellName(cube.begin(), cube.end())); };
    if (cube.size() != axis_count) {
      throw InputError(title() + " has " + std::to_string(cube.size()) +
                       " axes, and the first has " + std::to_string(axis_count));
    }
    if (degree_of(cube) > max_dimension) {
      throw LimitError(title() + " has a dimension above the limit of " +
                       std::to_string(max_dimension));
    }
    if (std::find(cube.begin(), cube.end(), INT64_MAX) != cube.end()) {
      throw LimitError(title() + " has a face whose coordinates do not fit in 64 bits");
    }
  }

  static std::shared_ptr<const Data> list_faces(const std::vector<Cube>& given,
                                                const Execution& execution) {
    auto data = std::make_shared<Data>();
    auto& cubes = data->cubes;
    data->axis_count = given.empty() ? 0 : given.front().size();
    for (const Cube& cube : given) {
      check(cube, data->axis_count);
      while (cubes.top() < degree_of(cube)) {
        cubes.extend_to(cubes.top() + 1);
        cubes[cubes.top()] = detail::TupleTable<std::int64_t>(data->axis_count);
      }
      cubes[degree_of(cube)].insert(cube);
    }
    data->faces.extend_to(cubes.top());
    Cube cube;
    for (int q = cubes.top(); q >= 1; --q) {
      detail::Ticker ticker(execution, "listing faces", cubes[q].size());
      for (Index cell = 0; cell < cubes[q].size(); ++cell, ticker.step(16)) {
        cube.assign(cubes[q][cell].begin(), cubes[q][cell].end());
        for (std::int64_t& x : cube) {
          if (x % 2 == 0) continue;
          const std::int64_t middle = x;
          for (const int side : {-1, 1}) {
            x = middle + side;
            data->faces[q].push_back(cubes[q - 1].insert(cube));
          }
          x = middle;
        }
      }
    }
    return data;
  }

  std::shared_ptr<const Data> data_;
};

static_assert(CellComplex<CubicalComplex>);

}  // namespace lambda_at
