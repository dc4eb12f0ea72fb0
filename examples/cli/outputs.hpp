#pragma once

#include <list>
#include <optional>
#include <string>
#include <vector>

#include <lambda_at/complex/geometry.hpp>
#include <lambda_at/io/generator_list.hpp>
#include <lambda_at/io/output_file.hpp>

#include "document.hpp"
#include "options.hpp"

namespace cli {

/// The files that --output names. They are opened at once, so that no work is lost to a bad path.
class Outputs {
 public:
  explicit Outputs(const Options& options);

  /// Throws UsageError if a format needs coordinates and the document has none.
  void require_coordinates(const Document& document) const;

  /// No file is replaced until all are written.
  void write(const std::vector<lambda_at::Generator>& generators,
             const std::optional<lambda_at::Geometry>& geometry);

 private:
  struct Target {
    Target(const std::string& name, std::string ending)
        : path(name), extension(std::move(ending)), file(name) {}

    std::string path;
    std::string extension;
    lambda_at::OutputFile file;
  };

  std::string input_;
  std::list<Target> targets_;
};

}  // namespace cli
