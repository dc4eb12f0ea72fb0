#include "outputs.hpp"

#include <cctype>
#include <filesystem>

#include <lambda_at/io/write_csv.hpp>
#include <lambda_at/io/write_msh.hpp>
#include <lambda_at/io/write_svg.hpp>
#include <lambda_at/io/write_vtk.hpp>

#include "progress_bar.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

std::string output_extension(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const char* known : {".vtk", ".msh", ".csv", ".svg"}) {
    if (extension == known) return extension;
  }
  throw UsageError("--output takes a name that ends in .vtk, .msh, .csv or .svg, not " + path);
}

}  // namespace

Outputs::Outputs(const Options& options) : input_(options.input.file) {
  for (const std::string& path : options.output.files) {
    for (const std::string& input : {input_, options.input.relative}) {
      std::error_code missing;
      if (std::filesystem::equivalent(path, input, missing))
        throw UsageError("--output " + path + " would replace the input");
    }
    targets_.emplace_back(path, output_extension(path));
  }
}

void Outputs::require_coordinates(const Document& document) const {
  if (holds<OpenedImage>(document) || holds<MeshComplex>(document) ||
      holds<CubicalComplex>(document))
    return;
  for (const Target& target : targets_) {
    if (target.extension == ".csv") continue;
    throw UsageError("--output " + target.path + " needs coordinates, and " + input_ +
                     " has none; .csv and --json work without them");
  }
}

void Outputs::write(const std::vector<Generator>& generators,
                    const std::optional<Geometry>& geometry) {
  const std::string title = input_ == "-" ? "" : std::filesystem::path(input_).filename().string();
  for (auto& [path, extension, file] : targets_) {
    try {
      if (extension == ".csv") write_csv(file.stream(), generators, geometry);
      if (extension == ".vtk") write_vtk(file.stream(), generators, geometry.value());
      if (extension == ".msh") write_msh(file.stream(), generators, geometry.value());
      if (extension == ".svg") write_svg(file.stream(), generators, geometry.value(), {title});
    } catch (const InputError& error) {
      throw InputError(path + ": " + error.what() + "; --degree chooses the generators");
    } catch (const LimitError& error) {
      throw LimitError(path + ": " + error.what());
    }
  }
  for (Target& target : targets_) {
    target.file.commit();
    note("wrote " + target.path);
  }
}

}  // namespace cli
