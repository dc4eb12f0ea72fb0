#include <algorithm>
#include <cstdint>
#include <optional>
#include <sstream>

#include <lambda_at/homology/short_cycles.hpp>
#include <lambda_at/homology/stream_groups.hpp>

#include "commands.hpp"
#include "group_report.hpp"
#include "outputs.hpp"
#include "space.hpp"

namespace cli {

using namespace lambda_at;

namespace {

template <class Space>
std::optional<Geometry> geometry_of(const Space& space, const Document& document) {
  if constexpr (std::is_same_v<Space, ImageComplex>) {
    return Geometry(space, std::get<OpenedImage>(document.content).placement);
  } else if constexpr (requires { space.whole(); }) {
    return geometry_of(space.whole(), document);
  } else if constexpr (std::is_constructible_v<Geometry, Space>) {
    return Geometry(space);
  } else {
    return std::nullopt;
  }
}

template <class Ring>
GroupReport report_basis(const Homology<Ring>& groups, const Document& document,
                         const Options& options) {
  const bool numeric = options.generators.cycles && has_numeric_labels(document);
  const auto chains = [groups, numeric, with_cocycle = options.generators.cocycles](
                          int q, std::uint64_t i) {
    std::vector result{report_chain("cycle", groups.complex(), groups.cycle(q, i), numeric)};
    if (i >= groups.betti(q))
      result.push_back(report_chain("witness", groups.complex(), groups.witness(q, i), numeric));
    if (with_cocycle)
      result.push_back(report_chain("cocycle", groups.complex(), groups.cocycle(q, i), numeric));
    return result;
  };
  return report_of("homology", "H", groups, chains, options);
}

/// Short cycles come with their sizes.
template <class Ring>
GroupReport report_basis(const ShortCycles<Ring>& groups, const Document& document,
                         const Options& options) {
  GroupReport report = report_basis(static_cast<const Homology<Ring>&>(groups), document, options);
  const char* unit = holds<OpenedImage>(document) ? "voxels" : "vertices";
  report.chains = [groups, unit, chains = report.chains, json = options.json](int q,
                                                                              std::uint64_t i) {
    std::vector<ChainReport> result = chains(q, i);
    if (q == 0 && i < groups.component_sizes().size()) {
      const std::uint64_t size = groups.component_sizes()[i];
      result.push_back({json ? "size" : unit, [=] { return std::to_string(size); },
                        [=](JsonWriter& out) { out.number(size); }});
    } else if (q > 0) {
      const double measure = groups.measure(q, i);
      const char* const word = q == 1 ? "length" : q == 2 ? "area" : "volume";
      result.push_back({json ? "measure" : word,
                        [=] { return (std::ostringstream() << measure).str(); },
                        [=](JsonWriter& out) { out.real(measure); }});
    }
    return result;
  };
  return report;
}

/// What --memory leaves beside the program itself, its stacks and the reader.
std::optional<std::uint64_t> room_for_slabs(const Options& options) {
  constexpr std::uint64_t reserved = 16 << 20;
  if (options.memory == 0) return std::nullopt;
  return options.memory - std::min(reserved, options.memory / 2);
}

/// Only the unreduced groups tell an image with no foreground from one with no holes.
template <class Ring>
GroupReport report_stream(const OpenedImage& image, const Ring& ring, const Options& options,
                          const Execution& execution) {
  auto groups = stream_groups(image.voxels, image.topology, ring, {.execution = execution},
                              room_for_slabs(options));
  const bool is_empty = groups.empty() || groups[0].rank() == 0;
  if (options.reduced && !is_empty) groups[0] = Group<Ring>(groups[0].rank() - 1, {}, ring);
  GroupReport result{"homology", "H", summarize(groups, ring, options)};
  if (options.reduced && is_empty)
    result.start_at_minus_one(summarize(std::vector{Group<Ring>(1, {}, ring)}, ring, options)[0]);
  return result;
}

template <class Ring>
GroupReport report(const Document& document, const Ring& ring, const Options& options,
                   Outputs& outputs, const Execution& execution) {
  const HomologyOptions choices{.reduced = options.reduced, .execution = execution};
  const GeneratorOptions& wanted = options.generators;
  const bool writes = !options.output.files.empty();
  const auto* image = std::get_if<OpenedImage>(&document.content);
  if (image != nullptr && !wanted.cycles && !writes && options.input.relative.empty()) {
    return report_stream(*image, ring, options, execution);
  }

  std::optional<Geometry> geometry;
  const auto finish = [&](const auto& basis) {
    if (writes) {
      const GeneratorListOptions choice{wanted.degree, wanted.limit, wanted.cocycles,
                                        options.ring != "Q", execution};
      outputs.write(generator_list(basis, choice), geometry);
    }
    return report_basis(basis, document, options);
  };
  return with_space(document, ring, options.input, execution, [&](const auto& space) {
    if (writes || options.output.short_cycles) geometry = geometry_of(space, document);
    if (!options.output.short_cycles) return finish(homology(space, ring, choices));
    return finish(short_cycles(space, ring, {options.reduced, wanted.degree, geometry, execution}));
  });
}

/// Generators that go to a file are not printed as text too, unless --generators says so.
bool prints_generators(const Options& options) {
  if (options.output.files.empty()) return options.generators.cycles || options.output.short_cycles;
  return options.json || options.output.prints_generators;
}

}  // namespace

void run_homology(const Options& options, const Execution& execution) {
  Options asked = options;
  asked.generators.cycles = prints_generators(options);
  const std::optional<Zp> field = prime_field(asked);
  Outputs outputs(asked);
  const Document document = read_document(asked.input, execution);
  outputs.require_coordinates(document);
  const GroupReport result = field ? report(document, *field, asked, outputs, execution)
                                   : report(document, Integers(), asked, outputs, execution);
  if (!asked.json) return result.print_text(asked);
  JsonWriter json(std::cout);
  json.object([&] { result.write_json(json, asked); });
  std::cout << '\n';
}

}  // namespace cli
