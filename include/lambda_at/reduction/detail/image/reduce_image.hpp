#pragma once

// The way of a voxel. The image is cut into slabs along its slowest axis, and each takes the
// numbered steps of this folder:
//
//     voxels ─1─► bit planes ─2─► matching ─3─► Morse complex ─4─► piece ─5─► joined piece
//
// Here they run on an image in memory. A round of stored matching shrinks each piece before the
// join, and the stages in maps/ apply f, g and φ afterwards. In reduce_stream.hpp they run on a
// stream, with no maps, and step 6 drops what is finished.

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include <lambda_at/reduction/detail/image/4_slab.hpp>
#include <lambda_at/reduction/detail/image/maps/glued_stage.hpp>
#include <lambda_at/reduction/detail/image/maps/matching_stage.hpp>
#include <lambda_at/reduction/detail/image/maps/thin_axes_stage.hpp>
#include <lambda_at/reduction/detail/stored/matching_round.hpp>

namespace lambda_at::detail {

/// The same complex with degrees up to `dimension`, which have no cells.
template <class Ring>
ChainComplex<Ring> with_dimension(const ChainComplex<Ring>& complex, int dimension) {
  if (complex.dimension() == dimension) return complex;
  std::vector<SparseMatrix<Ring>> boundaries;
  for (int q = 0; q <= complex.dimension(); ++q) boundaries.push_back(complex.boundary_matrix(q));
  for (int q = complex.dimension(); q < dimension; ++q)
    boundaries.emplace_back(complex.size(q), 0, complex.ring());
  return assemble_complex(complex.ring(), std::move(boundaries));
}

/// The step from an image to the joined complex of its reduced slabs.
template <class Ring>
Step<Ring> reduce_image(ImageComplex image, const Ring& ring, const Execution& execution) {
  const int dimension = image.dimension();
  const ChainComplex<Ring> unset(ring);
  auto stages = std::make_shared<StageList<Ring>>();
  if (Access::cells(image).grid.is_empty())
    return {std::move(stages), with_dimension(unset, dimension)};
  if (auto squeezed = Access::cells(image).squeezed()) {
    stages->steps.push_back(
        {std::make_shared<ThinAxesStage<Ring>>(Access::cells(image), squeezed->grid), unset});
    image = Access::make<ImageComplex>(std::move(*squeezed));
  }

  const ImageCells& cells = Access::cells(image);
  std::vector<Piece<Ring>> pieces(cells.slabs.count(), {unset, {}, {}});
  std::vector<SlabMaps<Ring>> maps(pieces.size());
  Ticker ticker(execution, "matching slabs", pieces.size());
  execution.for_each(pieces.size(), [&](std::size_t i) {
    const Slab slab = cells.slabs[i];
    auto [piece, critical] =
        reduce_slab(cells.grid, slab, cells.planes(slab, execution.instructions),
                    cells.collapsed.has_value(), ring, execution.instructions);
    const Step<Ring> round = MatchingRound<Ring>::run(piece.complex, {}, piece.shared());
    pieces[i] = {round.target, piece.top, piece.bottom};
    maps[i] = {std::move(critical), round.stage};
    ticker.step_in_parallel();
  });
  const Ends ends = cells.grid[cells.grid.last()].periodic ? Ends::glued : Ends::open;
  stages->steps.push_back({std::make_shared<AxisMatchingStage<Ring>>(image), unset});
  stages->steps.push_back(
      {std::make_shared<GluedStage<Ring>>(cells.grid, std::move(maps), Gluing(pieces, ends)),
       unset});
  return {std::move(stages), with_dimension(join(pieces, ends, execution).complex, dimension)};
}

}  // namespace lambda_at::detail
