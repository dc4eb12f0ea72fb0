#include "group_report.hpp"

#include <unistd.h>

#include <algorithm>

#include "progress_bar.hpp"

namespace cli {
namespace {

std::string order_of(const GroupSummary& group, std::uint64_t index) {
  return index < group.betti ? "0" : group.torsion[index - group.betti];
}

}  // namespace

std::string ring_name(const Options& options) {
  if (options.ring == "Z" || options.ring == "Q") return options.ring;
  return "Z/" + lambda_at::Integer::parse(options.ring).to_string();
}

std::uint64_t GroupReport::wanted(int degree, const GeneratorOptions& options) const {
  if (!options.cycles || options.degree.value_or(degree) != degree) return 0;
  const GroupSummary& group = groups[static_cast<std::size_t>(degree - first_degree)];
  return std::min(group.betti + group.torsion.size(), options.limit.value_or(UINT64_MAX));
}

void GroupReport::print_text(const Options& options) const {
  clear_progress();
  const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  if (groups.empty()) std::cout << "There are no cells, so every group is 0.\n";
  int q = first_degree;
  for (const GroupSummary& group : groups)
    std::cout << (options.reduced ? "reduced " : "") << symbol << q++ << " = " << group.text
              << '\n';
  q = first_degree;
  for (const GroupSummary& group : groups) {
    for (std::uint64_t i = 0; i < wanted(q, options.generators); ++i) {
      if (is_terminal) std::cout.flush();
      show_stage("finding generators", i, wanted(q, options.generators));
      const std::vector<ChainReport> found = chains(q, i);
      clear_progress();
      show_printing("printing generators", i, wanted(q, options.generators));
      std::cout << '\n'
                << symbol << q << ", generator " << i + 1 << " of "
                << group.betti + group.torsion.size()
                << (i < group.betti ? "" : ", of order " + order_of(group, i)) << '\n';
      for (const ChainReport& chain : found)
        std::cout << "  " << chain.role << ": " << chain.text() << '\n';
    }
    ++q;
  }
}

void GroupReport::write_json(JsonWriter& json, const Options& options) const {
  clear_progress();
  const auto write_generators = [&](int q, const GroupSummary& group) {
    for (std::uint64_t i = 0; i < wanted(q, options.generators); ++i) {
      show_printing("finding generators", i, wanted(q, options.generators));
      json.object([&] {
        json.key("order").string(order_of(group, i));
        for (const ChainReport& chain : chains(q, i)) chain.write(json.key(chain.role));
      });
    }
  };
  json.key("ring").string(options.ring);
  json.key("reduced").boolean(options.reduced);
  json.key(name).array([&] {
    int q = first_degree;
    for (const GroupSummary& group : groups) {
      json.object([&] {
        json.key("degree").number(q);
        json.key("betti").number(group.betti);
        json.key("torsion").array([&] {
          for (const std::string& order : group.torsion) json.string(order);
        });
        if (options.generators.cycles)
          json.key("generators").array([&] { write_generators(q, group); });
      });
      ++q;
    }
  });
}

}  // namespace cli
