#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <lambda_at/homology/homology.hpp>
#include <lambda_at/reduction/detail/image/reduce_stream.hpp>

namespace lambda_at {

/// The homology groups of an image that is read once, in slabs. What is finished is counted and
/// dropped, so the memory follows the area of a layer, and the volume may be of any length.
///
/// `memory` is the bytes to aim for, by an estimate from the voxels: it sets the depth of the
/// slabs, and how many are reduced at once. Throws LimitError, before reading, if not even an empty
/// slab fits.
template <EuclideanRing Ring = Integers>
std::vector<Group<Ring>> stream_groups(const VoxelStream& voxels,
                                       const ImageTopology& topology = {},
                                       const Ring& ring = Ring(),
                                       const HomologyOptions& options = {},
                                       std::optional<std::uint64_t> memory = std::nullopt) {
  std::vector<std::uint64_t> ranks(voxels.shape.size() + 1);
  std::vector<std::vector<ElementOf<Ring>>> orders(ranks.size());
  detail::reduce_stream<Ring>(
      voxels, topology, ring, options.execution, memory, [&](const ChainComplex<Ring>& summand) {
        std::size_t q = 0;
        for (const Group<Ring>& group : homology(summand).groups()) {
          ranks[q] += group.rank();
          orders[q].insert(orders[q].end(), group.torsion().begin(), group.torsion().end());
          ++q;
        }
      });
  if (options.reduced && ranks[0] > 0) --ranks[0];
  std::vector<Group<Ring>> groups;
  for (std::size_t q = 0; q < ranks.size(); ++q) groups.emplace_back(ranks[q], orders[q], ring);
  return groups;
}

}  // namespace lambda_at
