#pragma once

#include <map>
#include <optional>
#include <utility>

#include <lambda_at/algebra/cell.hpp>

namespace lambda_at::detail {

/// The names that a user gave to some cells of a chain complex.
class GivenNames {
 public:
  void add(const CellName& name, int degree, Cell cell) {
    if (!cells_.try_emplace(name, OrientedCell{degree, cell}).second) {
      throw InputError("two cells are named " + to_string(name));
    }
    names_.try_emplace({degree, cell}, name);
  }

  const CellName* name(int degree, Cell cell) const {
    const auto found = names_.find({degree, cell});
    return found == names_.end() ? nullptr : &found->second;
  }

  std::optional<OrientedCell> find(const CellName& name) const {
    const auto found = cells_.find(name);
    return found == cells_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::map<CellName, OrientedCell> cells_;
  std::map<std::pair<int, Cell>, CellName> names_;
};

}  // namespace lambda_at::detail
