#pragma once

// An image that is stored as boxes, each in its own order from x to z.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/sample_readers.hpp>

namespace lambda_at::detail {

struct IndexBox {
  std::array<std::int64_t, 3> first{};
  Shape shape = Shape(3);

  bool operator==(const IndexBox&) const = default;

  std::int64_t end(std::size_t axis) const {
    return first[axis] + static_cast<std::int64_t>(shape[axis]);
  }
  bool spans(std::size_t axis, std::int64_t index) const {
    return first[axis] <= index && index < end(axis);
  }
};

struct ImagePiece {
  IndexBox box;
  SampleReader read;
};

/// The samples of the whole box, a row at a time. The pieces may overlap, and must leave no gap.
inline SampleReader joined_pieces(const ImageFile& image, const IndexBox& whole,
                                  std::uint64_t components, std::vector<ImagePiece> pieces) {
  if (pieces.size() == 1 && pieces[0].box == whole) return std::move(pieces[0].read);
  const std::string gap = image.name + ": expected pieces that make up the WholeExtent";
  std::uint64_t held = 0;
  for (const ImagePiece& piece : pieces) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (piece.box.first[axis] < whole.first[axis] || piece.box.end(axis) > whole.end(axis))
        throw InputError(gap);
    }
    held += std::min(capped_product(piece.box.shape), too_many - held);
  }
  if (held < capped_product(whole.shape)) throw InputError(gap);
  std::stable_sort(pieces.begin(), pieces.end(), [](const ImagePiece& a, const ImagePiece& b) {
    return a.box.first[0] < b.box.first[0];
  });
  const std::size_t size = sample_size(image.type);
  return from_runs(
      size, [=, pieces = std::move(pieces), rows = std::uint64_t{0}, row = Bytes()]() mutable {
        const auto y = whole.first[1] + static_cast<std::int64_t>(rows % whole.shape[1]);
        const auto z = whole.first[2] + static_cast<std::int64_t>(rows++ / whole.shape[1]);
        std::int64_t reached = whole.first[0];
        for (const ImagePiece& piece : pieces) {
          if (!piece.box.spans(1, y) || !piece.box.spans(2, z)) continue;
          if (piece.box.first[0] > reached) break;
          const auto start = static_cast<std::size_t>(piece.box.first[0] - whole.first[0]);
          row.resize(std::max(row.size(), (start + piece.box.shape[0]) * components * size));
          piece.read(&row[start * components * size], piece.box.shape[0] * components);
          reached = std::max(reached, piece.box.end(0));
        }
        if (reached < whole.end(0)) throw InputError(gap);
        return std::span<const unsigned char>(row);
      });
}

}  // namespace lambda_at::detail
