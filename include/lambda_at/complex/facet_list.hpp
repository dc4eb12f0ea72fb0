#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/base/detail/access.hpp>

namespace lambda_at {

/// Collects the simplices that generate a SimplicialComplex, in four bytes a vertex.
class FacetList {
 public:
  /// The most vertices in a simplex. One more, and a degree has more faces than can be stored.
  static constexpr std::size_t max_vertices = 32;

  /// Adds a simplex, given as a range of labels or numbers in any order. One that is empty, given
  /// twice or a face of another does no harm. Throws InputError for a repeated vertex, and
  /// LimitError for more than `max_vertices`.
  template <class Vertices = CellName>
  void add(const Vertices& vertices) {
    simplex_.clear();
    for (const auto& vertex : vertices) simplex_.push_back(code_of(vertex));
    if (simplex_.size() > max_vertices) {
      throw LimitError("a facet has " + std::to_string(simplex_.size()) +
                       " vertices, and the limit is " + std::to_string(max_vertices));
    }
    for (auto vertex = simplex_.begin(); vertex != simplex_.end(); ++vertex) {
      if (std::find(simplex_.begin(), vertex, *vertex) == vertex) continue;
      const CellName name(std::begin(vertices), std::end(vertices));
      throw InputError("facet " + to_string(name) + " has the vertex " +
                       name[static_cast<std::size_t>(vertex - simplex_.begin())].to_string() +
                       " twice");
    }
    if (simplex_.empty()) return;
    if (by_degree_.size() < simplex_.size()) by_degree_.resize(simplex_.size());
    for (const Index code : simplex_) by_degree_[simplex_.size() - 1].push_back(code);
  }

 private:
  friend struct detail::Access;

  // Smaller numbers are their own codes. Other labels are numbered from here.
  static constexpr Index first_other = Index{1} << 24;

  template <class Vertex>
  Index code_of(const Vertex& vertex) {
    if constexpr (std::integral<Vertex>) {
      if (static_cast<std::uint64_t>(vertex) < first_other) return static_cast<Index>(vertex);
    }
    return code_of_label(vertex);
  }

  [[gnu::noinline]] Index code_of_label(const Label& label) {
    if (label.is_number() && static_cast<std::uint64_t>(label.number()) < first_other) {
      return static_cast<Index>(label.number());
    }
    return others_.try_emplace(label, detail::checked_index(first_other + others_.size()))
        .first->second;
  }

  /// The labels in order, and the simplices of each degree by the ranks of their labels.
  std::pair<std::vector<Label>, std::vector<std::vector<Index>>> ranked() && {
    Index bound = 0;
    std::size_t count = 0;
    for_each_code([&](Index code) {
      bound = std::max(bound, code < first_other ? code + 1 : 0);
      ++count;
    });
    // A table would be too large for a few sparse numbers.
    if (bound / 16 > count) {
      for_each_code([&](Index& code) {
        if (code < first_other)
          code = others_.try_emplace(code, first_other + others_.size()).first->second;
      });
      bound = 0;
    }
    const auto place = [&](Index code) {
      return code < first_other ? code : code - first_other + bound;
    };
    std::vector<Index> ranks(bound + others_.size(), detail::no_index);
    for_each_code([&](Index code) { ranks[place(code)] = 0; });

    std::vector<Label> labels;
    labels.reserve(ranks.size() - static_cast<std::size_t>(
                                      std::count(ranks.begin(), ranks.end(), detail::no_index)));
    const auto take = [&](Index code, const Label& label) {
      if (ranks[place(code)] == detail::no_index) return;
      ranks[place(code)] = static_cast<Index>(labels.size());
      labels.push_back(label);
    };
    auto other = others_.begin();
    for (; other != others_.end() && other->first < 0; ++other) take(other->second, other->first);
    for (Index number = 0; number < bound; ++number) take(number, number);
    for (; other != others_.end(); ++other) take(other->second, other->first);
    for_each_code([&](Index& code) { code = ranks[place(code)]; });
    return {std::move(labels), std::move(by_degree_)};
  }

  template <class Visit>
  void for_each_code(Visit visit) {
    for (auto& codes : by_degree_) std::for_each(codes.begin(), codes.end(), visit);
  }

  std::vector<std::vector<Index>> by_degree_;
  std::map<Label, Index> others_;
  std::vector<Index> simplex_;
};

}  // namespace lambda_at
