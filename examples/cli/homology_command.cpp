#include <lambda_at/homology/stream_groups.hpp>

#include "commands.hpp"
#include "group_report.hpp"
#include "space.hpp"

namespace cli {

using namespace lambda_at;

namespace {

template <class Ring>
GroupReport report(const Document& document, const Ring& ring, const Options& options,
                   const Execution& execution) {
  const HomologyOptions choices{.reduced = options.reduced, .execution = execution};
  const auto* image = std::get_if<ImageDocument>(&document);
  if (image != nullptr && !options.generators.cycles && options.input.relative.empty()) {
    const ImageTopology topology = topology_of(*image, options.input);
    return {"homology", "H",
            summarize(stream_groups(voxels_of(*image, options.input), topology, ring, choices),
                      ring, options)};
  }

  const Homology<Ring> groups =
      with_space(document, options.input, execution,
                 [&](const auto& space) { return homology(space, ring, choices); });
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
  return {"homology", "H", summarize(groups.groups(), ring, options), chains};
}

}  // namespace

void run_homology(const Options& options, const Execution& execution) {
  const std::optional<Zp> field = prime_field(options);
  const Document document = read_document(options.input.file, options.input, execution);
  const GroupReport result = field ? report(document, *field, options, execution)
                                   : report(document, Integers(), options, execution);
  if (!options.json) return result.print_text(options);
  JsonWriter json(std::cout);
  json.object([&] { result.write_json(json, options); });
  std::cout << '\n';
}

}  // namespace cli
