#pragma once

#include <lambda_at/complex/image_topology.hpp>

#include "document.hpp"

namespace cli {

/// The foreground that the options choose.
lambda_at::VoxelStream voxels_of(const ImageDocument& image, const InputOptions& options);

lambda_at::ImageTopology topology_of(const ImageDocument& image, const InputOptions& options);

/// Throws UsageError if an option for images is set, since it would silently do nothing.
void refuse_image_options(const InputOptions& options);

}  // namespace cli
