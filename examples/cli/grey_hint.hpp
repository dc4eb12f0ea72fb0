#pragma once

#include <lambda_at/io/image_file.hpp>

namespace cli {

/// The image's own reader, which also suggests a threshold once it has seen two values besides 0.
/// Of a large image it looks at a part only, so that reading takes no longer.
lambda_at::SampleReader with_grey_hint(const lambda_at::ImageFile& image);

}  // namespace cli
