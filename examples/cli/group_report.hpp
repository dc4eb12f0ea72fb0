#pragma once

#include <cstdint>
#include <functional>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/homology/group.hpp>
#include <lambda_at/ring/rationals.hpp>

#include "json.hpp"
#include "labels.hpp"
#include "options.hpp"

namespace cli {

/// A group, as it is printed.
struct GroupSummary {
  std::string text;
  std::uint64_t betti;
  std::vector<std::string> torsion;
};

/// Over Q we work over Z and leave out the torsion: the free generators are a basis there too.
template <class Ring>
std::vector<GroupSummary> summarize(const std::vector<lambda_at::Group<Ring>>& groups,
                                    const Ring& ring, const Options& options) {
  std::vector<GroupSummary> summaries;
  for (const auto& group : groups) {
    if (options.ring == "Q") {
      summaries.push_back(
          {lambda_at::Group<lambda_at::Rationals>(group.rank()).to_string(), group.rank(), {}});
      continue;
    }
    summaries.push_back({group.to_string(), group.rank(), {}});
    for (const auto& order : group.torsion())
      summaries.back().torsion.push_back(ring.to_string(order));
  }
  return summaries;
}

/// One of the chains that go with a generator.
struct ChainReport {
  const char* role;
  std::function<std::string()> text;
  std::function<void(JsonWriter&)> write;
};

template <class Ring>
ChainReport report_chain(const char* role, const lambda_at::AnyComplex<Ring>& complex,
                         lambda_at::Chain<Ring> chain, bool numeric_labels) {
  const auto shared = std::make_shared<lambda_at::Chain<Ring>>(std::move(chain));
  return {role, [=] { return printable(complex.to_string(*shared)); },
          [=](JsonWriter& json) { json.chain(complex, *shared, numeric_labels); }};
}

/// The groups of a space, and a way to get the chains of each generator when its turn comes.
struct GroupReport {
  const char* name;    // In JSON.
  const char* symbol;  // Before the degree, in text.
  std::vector<GroupSummary> groups;
  std::function<std::vector<ChainReport>(int degree, std::uint64_t index)> chains{};

  int first_degree = 0;

  /// The reduced groups of the empty space have a class in degree -1.
  void start_at_minus_one(const GroupSummary& group) {
    groups.insert(groups.begin(), group);
    first_degree = -1;
  }

  /// How many generators of a degree the options ask for.
  std::uint64_t wanted(int degree, const GeneratorOptions& options) const;

  void print_text(const Options& options) const;
  /// The members of the JSON object.
  void write_json(JsonWriter& json, const Options& options) const;
};

/// Of a Homology or a Cohomology.
template <class Groups, class Chains>
GroupReport report_of(const char* name, const char* symbol, const Groups& groups, Chains chains,
                      const Options& options) {
  GroupReport report{name, symbol, summarize(groups.groups(), groups.ring(), options), chains};
  if (groups.group(-1).rank() > 0)
    report.start_at_minus_one(summarize(std::vector{groups.group(-1)}, groups.ring(), options)[0]);
  return report;
}

/// "Z", "Q" or "Z/3".
std::string ring_name(const Options& options);

}  // namespace cli
