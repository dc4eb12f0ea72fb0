#include <iostream>

#include <lambda_at/contraction/verify.hpp>
#include <lambda_at/reduction/pipeline.hpp>
#include <lambda_at/ring/rationals.hpp>

#include "commands.hpp"
#include "json.hpp"
#include "labels.hpp"
#include "progress_bar.hpp"
#include "space.hpp"

namespace cli {

using namespace lambda_at;

namespace {

std::string listed(const std::vector<std::uint64_t>& numbers) {
  std::string text;
  for (const std::uint64_t number : numbers)
    text += (text.empty() ? "" : ", ") + std::to_string(number);
  return text.empty() ? "all 0" : text;
}

template <class Ring>
class ModelReport {
 public:
  ModelReport(LambdaATModel<Ring> model, std::vector<TorsionPrime> primes, const Options& options)
      : model_(std::move(model)), primes_(std::move(primes)), options_(options) {}

  void print(const Document& document, const Execution& execution) {
    if (options_.model.verify) verification_ = verify(model_, {.execution = execution});
    if (verification_ && !*verification_)
      throw Error("the model is wrong: " + verification_->to_string());
    clear_progress();
    if (options_.model.maps) show_printing("printing the maps");
    if (!options_.json) return print_text();
    JsonWriter json(std::cout);
    json.object([&] { write_json(json, options_.model.maps && has_numeric_labels(document)); });
    std::cout << '\n';
  }

 private:
  static constexpr std::array<std::pair<Map, const char*>, 3> maps{
      {{Map::f, "f"}, {Map::g, "g"}, {Map::phi, "phi"}}};

  /// Calls visit(name of a cell, its image, the complex of the image) where the image is not zero.
  template <class Visit>
  void for_each_image(Map map, Visit visit) const {
    const AnyComplex<Ring> from = map == Map::g ? model_.target() : model_.source();
    const AnyComplex<Ring> to = map == Map::f ? model_.target() : model_.source();
    for (int q = 0; q <= from.dimension(); ++q) {
      from.for_each_cell(q, [&](Cell cell) {
        const Chain<Ring> image = model_.apply(map, Chain<Ring>::of(q, cell, model_.ring()));
        if (!image.is_zero()) visit(from.name(q, cell), image, to);
      });
    }
  }

  void print_text() const {
    std::cout << "lambda: " << model_.ring().to_string(model_.lambda()) << '\n'
              << "Betti numbers over " << model_.ring().name() << ": " << listed(model_.betti())
              << '\n';
    if (IntegerRing<Ring> && primes_.empty()) std::cout << "Torsion: none\n";
    for (const TorsionPrime& p : primes_) {
      std::cout << "Torsion at " << (p.is_prime() ? "p = " : "each prime p of the unfactored ")
                << p.prime() << '\n'
                << "  Betti numbers mod p: " << listed(p.betti()) << '\n'
                << "  summands whose order is a power of p, by degree: " << listed(p.counts())
                << '\n';
    }
    if (verification_) std::cout << "Verified: " << verification_->to_string() << '\n';
    if (!options_.model.maps) return;
    std::cout
        << "\nThe elements of H are named [degree, number]. A cell that is not listed maps to 0.\n";
    for (const auto& map : maps) {
      for_each_image(map.first, [&](const CellName& cell, const Chain<Ring>& image,
                                    const AnyComplex<Ring>& to) {
        std::cout << printable(map.second + to_string(cell) + " = " + to.to_string(image)) << '\n';
      });
    }
  }

  void write_json(JsonWriter& json, bool numeric_labels) const {
    json.key("ring").string(options_.ring);
    json.key("lambda").string(model_.ring().to_string(model_.lambda()));
    json.key("betti").numbers(model_.betti());
    json.key("primes").array([&] {
      for (const TorsionPrime& p : primes_) {
        json.object([&] {
          json.key(p.is_prime() ? "prime" : "composite").string(p.prime().to_string());
          json.key("betti").numbers(p.betti());
          json.key("count").numbers(p.counts());
        });
      }
    });
    if (verification_)
      json.key("verified").string(verification_->exhaustive ? "every cell" : "random chains");
    if (!options_.model.maps) return;
    json.key("maps").object([&] {
      for (const auto& map : maps)
        json.key(map.second).array([&] { write_map(json, map.first, numeric_labels); });
    });
  }

  void write_map(JsonWriter& json, Map map, bool numeric_labels) const {
    for_each_image(map,
                   [&](const CellName& cell, const Chain<Ring>& image, const AnyComplex<Ring>& to) {
                     json.array([&] {
                       json.cell(cell, numeric_labels || map == Map::g);
                       json.chain(to, image, numeric_labels || map == Map::f);
                     });
                   });
  }

  LambdaATModel<Ring> model_;
  std::vector<TorsionPrime> primes_;
  const Options& options_;
  std::optional<Verification> verification_;
};

}  // namespace

void run_model(const Options& options, const Execution& execution) {
  const std::optional<Zp> field = prime_field(options);
  const Document document = read_document(options.input, execution);
  const auto model_over = [&](const auto& ring) {
    return with_space(document, ring, options.input, execution, [&](const auto& space) {
      return lambda_at_model(space, ring,
                             {.minimal = options.model.minimal, .execution = execution});
    });
  };
  if (field) return ModelReport(model_over(*field), {}, options).print(document, execution);
  const LambdaATModel<> model = model_over(Integers());
  if (options.ring == "Q")
    return ModelReport(at_model(model, Rationals()), {}, options).print(document, execution);
  ModelReport(model, extract(model, execution).primes, options).print(document, execution);
}

}  // namespace cli
