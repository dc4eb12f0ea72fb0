#include "outputs.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cctype>
#include <filesystem>

#include <lambda_at/io/write_csv.hpp>
#include <lambda_at/io/write_msh.hpp>
#include <lambda_at/io/write_svg.hpp>
#include <lambda_at/io/write_vtk.hpp>

#include "progress_bar.hpp"
#include "signals.hpp"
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

bool is_same_file(const std::string& output, const std::string& input) {
  struct stat written {};
  struct stat read {};
  return stat(output.c_str(), &written) == 0 &&
         (input == "-" ? fstat(STDIN_FILENO, &read) : stat(input.c_str(), &read)) == 0 &&
         written.st_dev == read.st_dev && written.st_ino == read.st_ino && !S_ISCHR(read.st_mode);
}

}  // namespace

Outputs::Outputs(const Options& options) : input_(options.input.file) {
  for (const std::string& path : options.output.files) {
    for (const std::string& input : {input_, options.input.relative}) {
      if (is_same_file(path, input))
        throw UsageError("--output " + path + " would replace the input");
    }
    if (std::error_code ignored; std::filesystem::is_fifo(path, ignored)) {
      targets_.emplace_back(path, output_extension(path));  // This waits for a reader.
      continue;
    }
    const SignalPause pause;
    remove_on_signal(targets_.emplace_back(path, output_extension(path)).file.temporary_path());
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
    show_stage("writing " + extension);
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
    file.close();
  }
  const SignalPause pause;
  forget_removals();
  for (Target& target : targets_) {
    target.file.commit();
    note("wrote " + target.path);
  }
}

}  // namespace cli
