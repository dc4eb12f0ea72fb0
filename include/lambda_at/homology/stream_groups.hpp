#pragma once

#include <vector>

#include <lambda_at/homology/homology.hpp>
#include <lambda_at/reduction/detail/image/reduce_stream.hpp>

namespace lambda_at {

/// The homology groups of an image that is read once, in slabs. It holds only a few slabs and what
/// is left of the others, so the volume may be far larger than memory.
template <EuclideanRing Ring = Integers>
std::vector<Group<Ring>> stream_groups(const VoxelStream& voxels,
                                       const ImageTopology& topology = {},
                                       const Ring& ring = Ring(),
                                       const HomologyOptions& options = {}) {
  std::vector<Group<Ring>> groups =
      homology(detail::reduce_stream(voxels, topology, ring, options.execution), options).groups();
  groups.resize(voxels.shape.size() + 1, Group<Ring>(0, {}, ring));
  return groups;
}

}  // namespace lambda_at
