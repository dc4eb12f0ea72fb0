#pragma once

#include <string>

#include <lambda_at/io/limits.hpp>

#include "image_options.hpp"
#include "mesh_options.hpp"

namespace cli {

/// What to read, and what space to make of it.
struct InputOptions {
  std::string file;
  std::string format;
  std::string relative;
  lambda_at::ReadLimits limits;
  ImageOptions image;
  MeshOptions mesh;
};

/// What --format takes, with commas between.
std::string format_names();

}  // namespace cli
