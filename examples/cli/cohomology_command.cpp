#include <lambda_at/homology/bockstein.hpp>
#include <lambda_at/homology/intersection_form.hpp>

#include "cohomology_report.hpp"
#include "commands.hpp"
#include "progress_bar.hpp"
#include "space.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

void check_ring(const Options& options, const std::optional<Zp>& field) {
  const CohomologyOptions& wanted = options.cohomology;
  if (wanted.hb1 && options.ring == "Z")
    throw UsageError("--hb1 needs a field: add --ring Q, or --ring P for a prime P");
  if (wanted.form && field) throw UsageError("--form needs --ring Z or Q");
  if (wanted.bockstein && !field) throw UsageError("--bockstein needs --ring P for a prime P");
  if (wanted.squares && field != Zp(2)) throw UsageError("--squares needs --ring 2");
}

/// All that is needed of a space, whatever its type.
template <class Ring>
struct ReducedSpace {
  Cohomology<Ring> groups;
  std::optional<DiagonalApproximation> diagonal;
  std::optional<AnyComplex<>> integral;
};

template <class Complex, class Ring>
ReducedSpace<Ring> reduce(const Complex& space, const Ring& ring, const Options& options,
                          const Execution& execution) {
  const CohomologyOptions& wanted = options.cohomology;
  std::optional<DiagonalApproximation> diagonal;
  if constexpr (SpaceWithProducts<Complex>) diagonal.emplace(space);
  if (wanted.squares && !(diagonal && diagonal->has_squares()))
    throw UsageError("--squares needs a simplicial complex, which " + options.input.file +
                     " is not");
  if (!diagonal && (wanted.products || wanted.hb1 || wanted.form)) {
    throw UsageError(options.input.file +
                     " is a bare chain complex, which has no cup product: give the simplices, "
                     "cubes or mesh that it came from");
  }
  std::optional<AnyComplex<>> integral;
  if constexpr (!std::is_same_v<Complex, ChainComplex<Zp>>) {
    if (wanted.bockstein) integral = chains(space, Integers());
  } else if (wanted.bockstein) {
    throw UsageError("--bockstein needs a complex over Z, which " + options.input.file + " is not");
  }
  return {cohomology(space, ring, {.reduced = options.reduced, .execution = execution}), diagonal,
          integral};
}

template <class Ring>
GroupReport report_groups(const Cohomology<Ring>& groups, bool numeric, const Options& options) {
  const auto chains = [groups, numeric](int q, std::uint64_t i) {
    std::vector result{report_chain("cocycle", groups.complex(), groups.cocycle(q, i), numeric)};
    if (i >= groups.betti(q))
      result.push_back(report_chain("witness", groups.complex(), groups.witness(q, i), numeric));
    return result;
  };
  return report_of("cohomology", "H^", groups, chains, options);
}

/// The terms on the generators below `count`.
template <class Ring>
ClassReport report_class(const Chain<Ring>& coordinates, std::uint64_t count = UINT64_MAX) {
  ClassReport sum;
  for (const auto& [index, value] : coordinates) {
    if (index < count)
      sum.push_back({{coordinates.degree(), index}, coordinates.ring().to_string(value)});
  }
  return sum;
}

/// Each pair once, as the other order differs by a sign. Over Q, a product with a factor of finite
/// order has no term left.
template <class Ring>
void list_products(CohomologyReport& result, const CohomologyRing<Ring>& classes,
                   const Options& options, const Execution& execution) {
  result.products.emplace();
  for (int p = 1; 2 * p <= classes.dimension(); ++p) {
    for (int q = p; p + q <= classes.dimension(); ++q) {
      const std::uint64_t count = options.ring == "Q" ? classes.betti(p + q) : UINT64_MAX;
      const std::vector<CupProduct<Ring>> table = classes.products(p, q, execution);
      if (q == 1 && options.ring != "Z") result.hb1 = classes.product_rank(table, execution);
      for (const auto& [left, right, coordinates] : table) {
        if (p == q && right < left) continue;
        ClassReport value = report_class(coordinates, count);
        if (!value.empty()) result.products->push_back({{p, left}, {q, right}, std::move(value)});
      }
    }
  }
}

IntersectionForm report_form(const CohomologyRing<>& classes, const Options& options,
                             const Execution& execution) {
  IntersectionForm form = intersection_form(classes, execution);
  if (abs(form.determinant) != 1 && options.input.relative.empty())
    note(options.input.file + ": the form is not unimodular, so this is no closed manifold");
  return form;
}

/// Adds the nonzero images of the generators of degree q, under an operation on coordinates.
template <class Operation>
void add_images(std::vector<OperationReport>& images, const Cohomology<Zp>& groups, int q,
                int shift, Operation operation) {
  if (groups.betti(q + shift) == 0) return;
  for (std::uint64_t i = 0; i < groups.betti(q); ++i) {
    ClassReport value = report_class(operation(groups.generator(q, i)));
    if (!value.empty()) images.push_back({shift, {q, i}, std::move(value)});
  }
}

std::vector<OperationReport> report_bockstein(const AnyComplex<>& integral,
                                              const Cohomology<Zp>& groups) {
  std::vector<OperationReport> images;
  for (int q = 0; q < groups.dimension(); ++q)
    add_images(images, groups, q, 1, [&](const auto& x) { return bockstein(integral, groups, x); });
  return images;
}

std::vector<OperationReport> report_squares(const CohomologyRing<Zp>& classes) {
  std::vector<OperationReport> images;
  for (int q = 1; q < classes.dimension(); ++q) {
    for (int k = 1; k <= q; ++k)
      add_images(images, classes, q, k, [&](const auto& x) { return classes.square(k, x); });
  }
  return images;
}

template <class Ring>
void add_products(CohomologyReport& result, const CohomologyRing<Ring>& classes,
                  const Options& options, const Execution& execution) {
  const CohomologyOptions& wanted = options.cohomology;
  if (wanted.products) list_products(result, classes, options, execution);
  if (!result.hb1 && (wanted.hb1 || wanted.products) && options.ring != "Z")
    result.hb1 = classes.product_rank(1, 1, execution);
  if constexpr (Field<Ring>) {
    if (wanted.squares) result.squares = report_squares(classes);
  } else {
    if (wanted.form) result.form = report_form(classes, options, execution);
  }
}

template <class Ring>
CohomologyReport report(const Document& document, const Ring& ring, const Options& options,
                        const Execution& execution) {
  const CohomologyOptions& wanted = options.cohomology;
  const ReducedSpace<Ring> space =
      with_space(document, ring, options.input, execution,
                 [&](const auto& given) { return reduce(given, ring, options, execution); });
  CohomologyReport result{report_groups(
      space.groups, options.generators.cycles && has_numeric_labels(document), options)};
  if constexpr (Field<Ring>) {
    if (wanted.bockstein) result.bockstein = report_bockstein(*space.integral, space.groups);
  }
  try {
    if (space.diagonal)
      add_products(result, CohomologyRing(space.groups, *space.diagonal), options, execution);
  } catch (const InputError& error) {
    throw InputError(options.input.file + ": " + error.what());
  }
  return result;
}

}  // namespace

void run_cohomology(const Options& options, const Execution& execution) {
  const std::optional<Zp> field = prime_field(options);
  check_ring(options, field);
  const Document document = read_document(options.input, execution);
  const CohomologyReport result = field ? report(document, *field, options, execution)
                                        : report(document, Integers(), options, execution);
  if (!options.json) return result.print_text(options);
  JsonWriter json(std::cout);
  json.object([&] { result.write_json(json, options); });
  std::cout << '\n';
}

}  // namespace cli
