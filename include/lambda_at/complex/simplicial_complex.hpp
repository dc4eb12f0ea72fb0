#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/cell_complex.hpp>
#include <lambda_at/complex/detail/simplicial/face_listing.hpp>
#include <lambda_at/complex/facet_list.hpp>

namespace lambda_at {

/// Some simplices and all their faces, in the user's own labels.
///
/// A simplex is named by its vertices, and oriented by increasing label; its face without vertex k
/// has the sign (-1)^k. The complex never changes, so it is cheap to copy and safe to share between
/// threads. The constructors throw as `FacetList::add` does.
class SimplicialComplex : public detail::SoundByConstruction<SimplicialComplex> {
 public:
  /// The complex with no cells.
  SimplicialComplex() = default;

  /// From facets written out: `{{1, 2, 3}, {3, 4}}`, or `{{"a", "b"}, {"b", "c"}}`.
  SimplicialComplex(std::initializer_list<std::initializer_list<Label>> facets)
      : SimplicialComplex(list_of(facets)) {}

  /// From a range of ranges of labels, such as `std::vector<std::vector<int>>`.
  template <class Facets>
    requires requires(const Facets facets) { Label(*std::begin(*std::begin(facets))); }
  explicit SimplicialComplex(const Facets& facets) : SimplicialComplex(list_of(facets)) {}

  /// From facets collected one at a time. The time is about linear in the incidences.
  explicit SimplicialComplex(FacetList facets, const Execution& execution = {})
      : data_(list_faces(std::move(facets), execution)) {}

  /// The greatest dimension of a simplex, or -1.
  int dimension() const { return data_->faces.top(); }

  /// The number of simplices of a degree.
  std::uint64_t size(int degree) const {
    if (degree == 0) return data_->labels.size();
    return data_->faces.has(degree) ? data_->faces[degree].size() / width(degree) : 0;
  }

  /// The face of a simplex without its vertex k, for degree ≥ 1 and 0 ≤ k ≤ degree.
  Cell face(int degree, Cell cell, int k) const {
    return data_->faces[degree][cell * width(degree) + static_cast<std::size_t>(k)];
  }

  /// Calls visit(face, sign) for each face, for degree ≥ 1.
  template <class Visit>
  void for_each_face(int degree, Cell cell, Visit visit) const {
    for (int k = 0; k <= degree; ++k) visit(face(degree, cell, k), k % 2 == 0 ? 1 : -1);
  }

  /// The cells of degree 0 in a simplex, by increasing label.
  std::vector<Cell> vertices(int degree, Cell cell) const {
    std::vector<Cell> result;
    for (int q = degree; q >= 0; --q) {
      Cell first = cell;
      for (int r = q; r > 0; --r) first = face(r, first, r);
      result.push_back(first);
      if (q > 0) cell = face(q, cell, 0);
    }
    return result;
  }

  /// The labels of a simplex, in increasing order.
  CellName name(int degree, Cell cell) const {
    CellName result;
    for (const Cell vertex : vertices(degree, cell))
      result.push_back(data_->labels[data_->rank_of[vertex]]);
    return result;
  }

  /// The simplex with these vertices in any order, and the sign of that order. Logarithmic time.
  std::optional<OrientedCell> find(const CellName& name) const {
    std::vector<Cell> wanted;
    int sign = 1;
    for (const Label& label : name) {
      const auto found = std::lower_bound(data_->labels.begin(), data_->labels.end(), label);
      if (found == data_->labels.end() || *found != label) return std::nullopt;
      const auto rank = static_cast<Cell>(found - data_->labels.begin());
      const auto place = std::lower_bound(wanted.begin(), wanted.end(), rank);
      if ((wanted.end() - place) % 2 != 0) sign = -sign;
      wanted.insert(place, rank);
    }
    for (Cell& vertex : wanted) vertex = data_->vertex_of[vertex];
    const int degree = static_cast<int>(name.size()) - 1;
    for (Cell low = 0, high = size(degree); low < high;) {
      const Cell middle = std::midpoint(low, high);
      const auto order = vertices(degree, middle) <=> wanted;
      if (std::is_eq(order)) return OrientedCell{degree, middle, sign};
      std::is_lt(order) ? low = middle + 1 : high = middle;
    }
    return std::nullopt;
  }

  /// The simplices that are no face of another, in linear time.
  std::vector<CellName> facets() const {
    std::vector<CellName> result;
    for (int q = dimension(); q >= 0; --q) {
      std::vector<bool> is_face(size(q));
      if (q < dimension()) {
        for (const Index cell : data_->faces[q + 1]) is_face[cell] = true;
      }
      for (Cell cell = 0; cell < is_face.size(); ++cell) {
        if (!is_face[cell]) result.push_back(name(q, cell));
      }
    }
    return result;
  }

 private:
  struct Data {
    std::vector<Label> labels;  // In order: a label's place here is its rank.
    std::vector<Index> rank_of;
    std::vector<Index> vertex_of;
    detail::Graded<std::vector<Index>> faces;
  };

  static std::size_t width(int degree) { return static_cast<std::size_t>(degree) + 1; }

  template <class Facets>
  static FacetList list_of(const Facets& facets) {
    FacetList list;
    for (const auto& facet : facets) list.add(facet);
    return list;
  }

  static std::shared_ptr<const Data> list_faces(FacetList list, const Execution& execution) {
    auto data = std::make_shared<Data>();
    auto [labels, facets] = detail::Access::ranked(std::move(list));
    data->labels = std::move(labels);
    const auto vertex_count = static_cast<Index>(data->labels.size());
    data->vertex_of.resize(vertex_count);
    // The tables of so few vertices stay in cache in any order.
    constexpr Index few_vertices = 4096;
    if (vertex_count > few_vertices) {
      data->rank_of = detail::vertices_by_distance(facets, vertex_count);
    } else {
      data->rank_of.resize(vertex_count);
      std::iota(data->rank_of.begin(), data->rank_of.end(), 0);
    }
    for (Index vertex = 0; vertex < vertex_count; ++vertex)
      data->vertex_of[data->rank_of[vertex]] = vertex;

    data->faces.extend_to(static_cast<int>(facets.size()) - 1);
    std::vector<Index> above;
    for (int q = data->faces.top(); q >= 1; --q) {
      std::vector<Index> given = std::move(facets[width(q) - 1]);
      for (auto simplex = given.begin(); simplex != given.end(); simplex += q + 1) {
        if (!std::is_sorted(simplex, simplex + q + 1)) std::sort(simplex, simplex + q + 1);
      }
      for (Index& vertex : given) vertex = data->vertex_of[vertex];
      detail::FaceListing listing(above, given, width(q), vertex_count, execution);
      if (q < data->faces.top()) data->faces[q + 1] = std::move(listing.faces);
      above = std::move(listing.simplices);
    }
    // The faces of an edge are its own vertices, the second one first.
    for (std::size_t k = 0; k < above.size(); k += 2) std::swap(above[k], above[k + 1]);
    if (data->faces.has(1)) data->faces[1] = std::move(above);
    return data;
  }

  std::shared_ptr<const Data> data_ = std::make_shared<Data>();
};

static_assert(CellComplex<SimplicialComplex>);

}  // namespace lambda_at
