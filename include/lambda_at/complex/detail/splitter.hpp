#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/base/detail/graded.hpp>
#include <lambda_at/base/detail/lazy.hpp>
#include <lambda_at/base/detail/sorted.hpp>
#include <lambda_at/complex/cell_complex.hpp>

namespace lambda_at::detail {

/// A term of the diagonal of a cell: coefficient × (front face) ⊗ (back face).
struct Split {
  Cell front;
  Cell back;
  std::int64_t coefficient;
};

/// Appends the splits of a cell. It may remember earlier cells, so it serves one thread.
using SplitCell = std::function<void(Cell, std::vector<Split>&)>;

/// The diagonal of one kind of complex, over Z.
class Splitter {
 public:
  virtual ~Splitter() = default;
  virtual int dimension() const = 0;
  virtual bool contains(int degree, Cell cell) const = 0;
  virtual void add_cofaces(int degree, Cell cell, std::vector<Cell>& cofaces) const = 0;
  /// Splits cells of degree p + q into faces of degrees p and q.
  virtual SplitCell splitting(int p, int q) const = 0;

  /// The cells of degree `top` that have one of these as a face, in order.
  std::vector<Cell> star(int degree, std::vector<Cell> cells, int top) const {
    for (int q = degree; q < top && !cells.empty(); ++q) {
      std::vector<Cell> cofaces;
      for (const Cell cell : cells) add_cofaces(q, cell, cofaces);
      sort_and_drop_repeats(cofaces);
      cells = std::move(cofaces);
    }
    return cells;
  }
};

/// What the splitters of all CellComplexes share. The cofaces of a degree are listed on first use.
template <class Complex>
class StoredSplitter : public Splitter {
 public:
  explicit StoredSplitter(Complex complex)
      : complex_(std::move(complex)), cofaces_(checked_dimension(complex_)) {}

  const Complex& complex() const { return complex_; }
  int dimension() const final { return cofaces_.top(); }
  bool contains(int degree, Cell cell) const final {
    return cofaces_.has(degree) && cell < complex_.size(degree);
  }

  void add_cofaces(int degree, Cell cell, std::vector<Cell>& cofaces) const final {
    if (degree == dimension()) return;
    const auto& [starts, cells] = cofaces_[degree].get([&] { return list_cofaces(degree); });
    cofaces.insert(cofaces.end(), cells.data() + starts[cell], cells.data() + starts[cell + 1]);
  }

 protected:
  /// Appends the faces of a cell that its diagonal can use.
  virtual void add_faces(int degree, Cell cell, std::vector<Cell>& faces) const {
    for_each_incidence(complex_, degree, cell,
                       [&](Cell face, const Integer&) { faces.push_back(face); });
  }

 private:
  using Cofaces = Buckets<Index, std::size_t>;

  Cofaces list_cofaces(int degree) const {
    const auto for_each_pair = [&](auto visit) {
      std::vector<Cell> faces;
      for (Index cell = 0; cell < checked_index(complex_.size(degree + 1)); ++cell, faces.clear()) {
        add_faces(degree + 1, cell, faces);
        for (const Cell face : faces) {
          if (face >= complex_.size(degree)) refuse_missing_face(degree + 1, cell, face);
          visit(face, cell);
        }
      }
    };
    return counting_sort<Index, std::size_t>(complex_.size(degree), for_each_pair);
  }

  Complex complex_;
  Graded<Lazy<Cofaces>> cofaces_;
};

}  // namespace lambda_at::detail
