#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <lambda_at/complex/geometry.hpp>

namespace lambda_at::detail {

/// The cells of one degree, counted from 0 without gaps, at two bits for each possible number.
class CellRanks {
 public:
  /// Cells come in increasing order.
  void add(Cell cell) {
    if (cell / 64 >= blocks_.size()) blocks_.resize(cell / 64 + 1, {0, count_});
    blocks_.back().cells |= std::uint64_t{1} << cell % 64;
    ++count_;
  }

  std::uint64_t size() const { return count_; }
  bool has(Cell cell) const {
    return cell / 64 < blocks_.size() && (blocks_[cell / 64].cells >> cell % 64 & 1) != 0;
  }
  Index rank(Cell cell) const {
    const auto [cells, before] = blocks_[cell / 64];
    const std::uint64_t lower = cells & ((std::uint64_t{1} << cell % 64) - 1);
    return static_cast<Index>(before + static_cast<unsigned>(std::popcount(lower)));
  }
  Cell cell(Index rank) const {
    const auto block = std::partition_point(blocks_.begin(), blocks_.end(),
                                            [&](const Block& b) { return b.before <= rank; }) -
                       1;
    std::uint64_t cells = block->cells;
    for (std::uint64_t i = block->before; i < rank; ++i) cells &= cells - 1;
    return 64 * static_cast<Cell>(block - blocks_.begin()) +
           static_cast<unsigned>(std::countr_zero(cells));
  }

 private:
  struct Block {
    std::uint64_t cells;
    std::uint64_t before;
  };

  std::vector<Block> blocks_;
  std::uint64_t count_ = 0;
};

/// A complex as shortening sees it: one cell at a time, with its size.
template <class Ring>
struct CellView {
  const AnyComplex<Ring>& complex;
  const ImageCells* image;  // Null unless it is an image.
  const std::optional<Geometry>& geometry;

  double measure(int degree, Cell cell) const {
    return geometry ? geometry->measure(degree, cell) : 1;
  }

  double measure(const Chain<Ring>& chain) const {
    return geometry ? geometry->measure(chain) : static_cast<double>(chain.size());
  }

  CellRanks ranks(int degree) const {
    CellRanks result;
    complex.for_each_cell(degree, [&](Cell cell) { result.add(cell); });
    return result;
  }

  Chain<Ring> faces(int degree, Cell cell) const {
    return Access::implementation(complex).boundary(Chain<Ring>::of(degree, cell, complex.ring()));
  }
  Chain<Ring> cofaces(int degree, Cell cell) const {
    return Access::implementation(complex).coboundary(
        Chain<Ring>::of(degree, cell, complex.ring()));
  }

  /// Calls visit(rank of a face, incidence), without allocating where it can. A face may repeat.
  template <class Visit>
  void for_each_face(int degree, Cell cell, const CellRanks& below, Visit visit) const {
    if (image != nullptr) {
      image->grid.for_each_face(cell, [&](Cell face, int sign) {
        if (below.has(face)) visit(below.rank(face), complex.ring().from_integer(sign));
      });
    } else if (const ChainComplex<Ring>* stored = Access::implementation(complex).stored()) {
      stored->boundary_matrix(degree).column(cell).for_each(visit);
    } else {
      for (const auto& [face, value] : faces(degree, cell)) visit(below.rank(face), value);
    }
  }
};

/// A stable sort that works out each key once.
template <class Item, class Key>
void sort_by(std::vector<Item>& items, Key key) {
  std::vector<std::pair<double, std::size_t>> order;
  for (const Item& item : items) order.emplace_back(key(item), order.size());
  std::sort(order.begin(), order.end());
  std::vector<Item> sorted;
  for (const auto& entry : order) sorted.push_back(std::move(items[entry.second]));
  items = std::move(sorted);
}

}  // namespace lambda_at::detail
