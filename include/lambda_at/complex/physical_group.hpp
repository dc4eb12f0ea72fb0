#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <lambda_at/algebra/cell.hpp>

namespace lambda_at {

/// Some elements of a mesh under a number and perhaps a name: a material, a terminal, a wall.
struct PhysicalGroup {
  int dimension = 0;              ///< Groups of different dimensions may share a number.
  std::int64_t number = 0;        ///< Its tag in the file.
  std::string name{};             ///< Empty if it has none.
  std::vector<Index> elements{};  ///< Places in the mesh, from 0.
};

/// Physical groups as the user asks for them: `{"air", 12, "2:7"}`. A name means every group of
/// that name. A number, or its digits, must belong to one group; "2:7" is number 7 of dimension 2.
using GroupNames = std::vector<Label>;

namespace detail {

inline std::string qualified_number(const PhysicalGroup& group) {
  return std::to_string(group.dimension) + ":" + std::to_string(group.number);
}

inline std::string listed(const std::vector<const PhysicalGroup*>& groups) {
  std::string text;
  for (const PhysicalGroup* group : groups) {
    text += (text.empty() ? "" : ", ") + qualified_number(*group);
    if (!group->name.empty()) text += " \"" + group->name + "\"";
  }
  for (char& c : text) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = '?';
  }
  return text + " (dimension:number)";
}

inline std::vector<const PhysicalGroup*> groups_called(const std::vector<PhysicalGroup>& groups,
                                                       const Label& wanted) {
  const std::string text = wanted.to_string();
  std::vector<const PhysicalGroup*> all;
  std::vector<const PhysicalGroup*> named;
  std::vector<const PhysicalGroup*> numbered;
  for (const PhysicalGroup& group : groups) {
    all.push_back(&group);
    if (!wanted.is_number() && !text.empty() && group.name == text) named.push_back(&group);
    if (std::to_string(group.number) == text || qualified_number(group) == text)
      numbered.push_back(&group);
  }
  if (!named.empty()) return named;
  if (numbered.size() == 1) return numbered;
  if (!numbered.empty())
    throw InputError("several physical groups have the number " + text + ": " + listed(numbered));
  throw InputError("there is no physical group \"" + text + "\"; the mesh has " +
                   (all.empty() ? "none" : listed(all)));
}

}  // namespace detail

}  // namespace lambda_at
