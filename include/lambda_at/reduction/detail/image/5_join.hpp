#pragma once

// Step 5: pieces in a row are glued along their shared planes. The result is a piece again, so
// they can be joined all at once, as they come, or as a tree.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <lambda_at/base/execution.hpp>
#include <lambda_at/reduction/detail/image/piece.hpp>

namespace lambda_at::detail {

/// What becomes of the bottom of the first piece and the top of the last.
enum class Ends {
  open,   // They are the planes of the result.
  glued,  // They are one plane, which closes a periodic axis.
};

/// Numbers the cells of the joined piece: an open top plane, and then those of each piece but for
/// its top plane, which is the next one's bottom plane.
class Gluing {
 public:
  /// There is at least one piece.
  template <class Ring>
  Gluing(const std::vector<Piece<Ring>>& pieces, Ends ends)
      : starts_(pieces.at(0).top.top()), tops_(starts_.top()) {
    for (int q = 0; q <= dimension(); ++q) {
      LAMBDA_AT_ASSERT(ends == Ends::open || pieces.back().top[q] == pieces[0].bottom[q]);
      starts_[q].push_back(ends == Ends::open ? pieces.back().top[q] : 0);
      for (const Piece<Ring>& piece : pieces) {
        LAMBDA_AT_ASSERT(tops_[q].empty() || tops_[q].back() == piece.bottom[q]);
        tops_[q].push_back(piece.top[q]);
        starts_[q].push_back(starts_[q].back() + piece.complex.size(q) - piece.top[q]);
      }
    }
  }

  int dimension() const { return starts_.top(); }
  std::uint64_t size(int q) const { return q < 0 ? 0 : starts_[q].back(); }
  Index top(int q, std::size_t piece) const { return tops_[q][piece]; }
  Index open_top(int q) const { return static_cast<Index>(starts_[q][0]); }
  std::size_t previous(std::size_t piece) const {
    return (piece == 0 ? tops_[0].size() : piece) - 1;
  }

  Cell glued(int q, std::size_t piece, Cell cell) const {
    if (cell >= top(q, piece)) return starts_[q][piece] + cell - top(q, piece);
    return piece + 1 == tops_[q].size() ? cell : starts_[q][piece + 1] + cell;
  }

  /// The piece that owns a glued cell outside an open top, and its number there.
  std::pair<std::size_t, Cell> owner(int q, Cell cell) const {
    LAMBDA_AT_ASSERT(open_top(q) <= cell && cell < size(q));
    const auto after = std::upper_bound(starts_[q].begin(), starts_[q].end(), cell);
    const auto piece = static_cast<std::size_t>(after - starts_[q].begin()) - 1;
    return {piece, cell - starts_[q][piece] + top(q, piece)};
  }

 private:
  Graded<std::vector<Cell>> starts_;
  Graded<std::vector<Index>> tops_;
};

template <class Ring>
SparseMatrix<Ring> joined_boundary(const std::vector<Piece<Ring>>& pieces, const Gluing& gluing,
                                   Ends ends, int q) {
  SparseMatrix<Ring> matrix(gluing.size(q - 1), 0, pieces[0].complex.ring());
  const ColumnWriter out{matrix};
  std::size_t entries = 0;
  for (const Piece<Ring>& piece : pieces) entries += piece.complex.boundary_matrix(q).entry_count();
  out.reserve(checked_index(gluing.size(q)), entries);

  // Two faces of a cell become one only if a lone piece is glued to itself.
  const bool faces_may_meet = ends == Ends::glued && pieces.size() == 1;
  const auto add_columns = [&](std::size_t i, Cell first, Cell last) {
    const SparseMatrix<Ring>& d = pieces[i].complex.boundary_matrix(q);
    for (Cell cell = first; cell < last; ++cell) {
      if (faces_may_meet) {
        Terms<Ring> column = terms_of(d, cell);
        for (auto& term : column) term.cell = gluing.glued(q - 1, i, term.cell);
        matrix.add_column(std::move(column));
        continue;
      }
      d.column(cell).for_each([&](Index face, const auto& value) {
        out.push(static_cast<Index>(gluing.glued(q - 1, i, face)), value);
      });
      out.end_column();
    }
  };
  add_columns(pieces.size() - 1, 0, gluing.open_top(q));
  for (std::size_t i = 0; i < pieces.size(); ++i)
    add_columns(i, gluing.top(q, i), pieces[i].complex.size(q));
  return matrix;
}

/// The pieces, from the bottom up, as one. Its cells are numbered as Gluing says.
template <class Ring>
Piece<Ring> join(const std::vector<Piece<Ring>>& pieces, Ends ends,
                 const Execution& execution = {}) {
  const Gluing gluing(pieces, ends);
  const Ring& ring = pieces[0].complex.ring();
  std::vector<SparseMatrix<Ring>> boundaries(static_cast<std::size_t>(gluing.dimension()) + 1,
                                             {0, 0, ring});
  // One piece is too little work to start threads for.
  (pieces.size() > 1 ? execution : Execution()).for_each(boundaries.size(), [&](std::size_t q) {
    boundaries[q] = joined_boundary(pieces, gluing, ends, static_cast<int>(q));
  });
  const Graded<Index> none(gluing.dimension());
  return {assemble_complex(ring, std::move(boundaries)),
          ends == Ends::open ? pieces.back().top : none,
          ends == Ends::open ? pieces[0].bottom : none};
}

}  // namespace lambda_at::detail
