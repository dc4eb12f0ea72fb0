#pragma once

#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/algebra/detail/survivors.hpp>
#include <lambda_at/contraction/detail/stage_list.hpp>

namespace lambda_at::detail {

/// Renumbers the cells that are left when a subcomplex is counted as zero.
template <class Ring>
class QuotientStage : public Stage<Ring> {
 public:
  explicit QuotientStage(Graded<Survivors> kept) : kept_(std::move(kept)) {}

  /// The quotient, by the new numbers.
  ChainComplex<Ring> target(const ChainComplex<Ring>& whole) const {
    std::vector<SparseMatrix<Ring>> boundaries;
    for (int q = 0; q <= whole.dimension(); ++q) {
      const Index rows = q == 0 ? 0 : boundaries.back().column_count();
      const ColumnWriter out{boundaries.emplace_back(rows, 0, whole.ring())};
      for (Cell cell = 0; cell < whole.size(q); ++cell) {
        if (!kept_[q].number(cell)) continue;
        whole.boundary_matrix(q).column(cell).for_each([&](Index face, const auto& value) {
          if (const auto row = kept_[q - 1].number(face)) out.push(static_cast<Index>(*row), value);
        });
        out.end_column();
      }
    }
    return assemble_complex(whole.ring(), std::move(boundaries));
  }

  Chain<Ring> down(const Chain<Ring>& chain, Side) const override {
    if (chain.is_zero()) return chain;
    return {chain.degree(), kept_[chain.degree()].project(chain.terms()), chain.ring()};
  }
  Chain<Ring> up(const Chain<Ring>& chain, Side) const override {
    if (chain.is_zero()) return chain;
    return {chain.degree(), kept_[chain.degree()].include(chain.terms()), chain.ring()};
  }
  Chain<Ring> homotopy(const Chain<Ring>& chain, Side side) const override {
    return Chain<Ring>(homotopy_degree(chain.degree(), side), chain.ring());
  }

 private:
  Graded<Survivors> kept_;
};

/// The sum of the coefficients.
template <class Ring>
ElementOf<Ring> augmentation(const Chain<Ring>& chain) {
  ElementOf<Ring> sum{};
  for (const auto& term : chain) sum = chain.ring().add(sum, term.coefficient);
  return sum;
}

/// For reduced homology: the chains of degree 0 whose coefficients add up to zero are the quotient
/// by vertex 0, with each other vertex v standing for v - (vertex 0).
template <class Ring>
class BasePointStage final : public QuotientStage<Ring> {
 public:
  static Step<Ring> step(const ChainComplex<Ring>& complex) {
    Graded<Survivors> kept(complex.dimension());
    kept[0] = Survivors(std::vector<Index>{0});
    auto stage = std::make_shared<BasePointStage>(std::move(kept), complex.size(0));
    return {stage, stage->target(complex)};
  }

  BasePointStage(Graded<Survivors> kept, std::uint64_t vertex_count)
      : QuotientStage<Ring>(std::move(kept)), vertex_count_(vertex_count) {}

  Chain<Ring> down(const Chain<Ring>& chain, Side side) const override {
    if (chain.degree() != 0 || side == Side::chains || is_zero(chain.coefficient(0))) {
      return QuotientStage<Ring>::down(chain, side);
    }
    Terms<Ring> constant;
    for (Cell vertex = 0; vertex < vertex_count_; ++vertex)
      constant.push_back({vertex, chain.coefficient(0)});
    return QuotientStage<Ring>::down(chain - Chain<Ring>(0, std::move(constant), chain.ring()),
                                     side);
  }

  Chain<Ring> up(const Chain<Ring>& chain, Side side) const override {
    Chain<Ring> image = QuotientStage<Ring>::up(chain, side);
    if (chain.degree() != 0 || side == Side::cochains) return image;
    return image - augmentation(chain) * Chain<Ring>::of(0, 0, chain.ring());
  }

 private:
  std::uint64_t vertex_count_;
};

}  // namespace lambda_at::detail
