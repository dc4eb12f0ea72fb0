#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/homology/intersection_form.hpp>

#include "group_report.hpp"

namespace cli {

struct GeneratorName {
  int degree;
  std::uint64_t index;
};

/// A sum of generators, each with its coefficient as it is printed.
using ClassReport = std::vector<std::pair<GeneratorName, std::string>>;

struct ProductReport {
  GeneratorName left;
  GeneratorName right;
  ClassReport value;
};

/// The image of a generator under an operation that raises degrees by `shift`.
struct OperationReport {
  int shift;
  GeneratorName source;
  ClassReport value;
};

/// All that `lambda-at cohomology` prints. The lists leave out what is zero.
struct CohomologyReport {
  GroupReport groups;
  std::optional<std::vector<ProductReport>> products{};
  std::optional<std::uint64_t> hb1{};
  std::optional<lambda_at::IntersectionForm> form{};
  std::optional<std::vector<OperationReport>> bockstein{};
  std::optional<std::vector<OperationReport>> squares{};

  void print_text(const Options& options) const;
  /// The members of the JSON object.
  void write_json(JsonWriter& json, const Options& options) const;
};

}  // namespace cli
