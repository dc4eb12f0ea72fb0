#include "options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <lambda_at/base/version.hpp>

#include "flags.hpp"
#include "space.hpp"
#include "usage_error.hpp"

namespace cli {
namespace {

constexpr const char* introduction =
    R"(Exact homology over the integers: the pieces, holes, cavities and torsion of an image, a mesh or
a complex, with the cycles that prove them.

  lambda-at [homology] FILE [OPTIONS]   the groups and, if asked, their generators
  lambda-at model FILE [OPTIONS]        the lambda-AT-model, and the primes of the torsion
  lambda-at cohomology FILE [OPTIONS]   cohomology, cup products and operations
  lambda-at smith FILE [OPTIONS]        the Smith form of a matrix, and solutions of A x = b

FILE may be gzipped, and - is standard input. Its format is told from its content and extension.)";

constexpr const char* examples = R"(Examples:
  printf '1 2\n2 3\n1 3\n' | lambda-at - --generators    a circle, typed as its edges
  lambda-at scan.nii.gz --threshold 100                  the holes of the bright part of a scan
  lambda-at rock.npy --invert --periodic all             the pores of a periodic sample
  lambda-at band.txt --relative boundary --ring 2        a pair, modulo 2
  lambda-at model klein.txt --maps --verify              f, g and phi, with their identities checked

Reading the answer: H0 = Z^a means a pieces, H1 = Z^b means b independent loops, and in 3D
H2 = Z^c means c cavities. A term Z/n is torsion: a cycle that bounds only when taken n times.

Exit status: 0 done; 1 the input is refused; 2 wrong usage; 3 a limit was reached.)";

CLI::App& add_bare_command(CLI::App& app, const char* name, const char* help, Options& options) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.callback([&options, name] { options.command = name; });
  add_file_flags(command, options.input);
  command.add_flag("--json", options.json, "Print one JSON object");
  command.add_flag("--quiet", options.quiet, "Print only errors on standard error");
  command
      .add_option("--threads", options.threads, "The most threads to use. The default is all cores")
      ->type_name("N")
      ->check(CLI::Range(1, 1 << 16).description(""));
  command.add_option("--memory", options.memory, "Stop rather than take more memory, such as 8G")
      ->type_name("SIZE")
      ->transform(CLI::AsSizeValue(false).description(""));
  return command;
}

/// A command that works on a space.
CLI::App& add_command(CLI::App& app, const char* name, const char* help, Options& options) {
  CLI::App& command = add_bare_command(app, name, help, options);
  add_relative_flag(command, options.input);
  command
      .add_option("--ring", options.ring, "Coefficients: Z (the default), Q, or a prime P for Z/P")
      ->type_name("Z|Q|P");
  add_table_flags(command, options.input.open.table);
  add_image_flags(command, options.input.open);
  add_raw_flags(command, options.input.open.raw);
  add_mesh_flags(command, options.input);
  add_limit_flags(command, options.input.open.limits);
  return command;
}

void add_homology(CLI::App& app, Options& options) {
  CLI::App& command = add_command(app, "homology", "The homology groups (the default)", options);
  command.add_flag("--reduced", options.reduced, "Reduced homology: one less Z in degree 0");
  add_generator_flags(command, options.generators,
                      "Add a cycle for each summand, and a witness for each Z/n");
  command.add_flag("--cocycles", options.generators.cocycles, "Add the dual cocycles as well")
      ->group("Generators");
  add_output_flags(command, options.output);
}

void add_cohomology(CLI::App& app, Options& options) {
  CLI::App& command =
      add_command(app, "cohomology", "The cohomology groups, products and operations", options);
  command.add_flag("--reduced", options.reduced, "Reduced cohomology: one less Z in degree 0");
  add_generator_flags(command, options.generators,
                      "Add a cocycle for each summand, and a witness for each Z/n");
  add_cohomology_flags(command, options.cohomology);
}

void add_model(CLI::App& app, Options& options) {
  CLI::App& command =
      add_command(app, "model", "The lambda-AT-model and the output of Algorithm 3", options);
  command.add_flag("--minimal", options.model.minimal, "Make lambda the least possible")
      ->group("Model");
  command
      .add_flag("--maps", options.model.maps,
                "Print f, g and phi on every cell; this can be very long")
      ->group("Model");
  command.add_flag("--verify", options.model.verify, "Check the identities of f, g and phi")
      ->group("Model");
}

void add_smith(CLI::App& app, Options& options) {
  CLI::App& command =
      add_bare_command(app, "smith", "The Smith form U A V = D of a matrix", options);
  command.add_flag("--transforms", options.smith.transforms, "Print U, V and their inverses");
  command.add_flag("--kernel", options.smith.kernel, "Print a basis of the solutions of A x = 0");
  command
      .add_option("--solve", options.smith.solve,
                  "Solve A x = b in integers, for the row or column b in this file")
      ->type_name("FILE");
  command.add_option("--dataset", options.input.open.dataset, "Which array of an HDF5 or npz file")
      ->type_name("NAME");
  add_table_flags(command, options.input.open.table);
  add_limit_flags(command, options.input.open.limits);
}

}  // namespace

std::optional<Options> parse_options(std::vector<std::string> arguments) {
  Options options;
  CLI::App app(introduction, "lambda-at");
  app.set_version_flag("--version", "lambda-at " + std::string(lambda_at::version));
  app.footer(examples);
  app.require_subcommand(1);

  if (arguments.empty()) throw UsageError("no FILE was given");
  const std::string first = arguments.front();
  const auto add = first == "model"        ? add_model
                   : first == "cohomology" ? add_cohomology
                   : first == "smith"      ? add_smith
                                           : add_homology;
  add(app, options);
  if (first == "--help" || first == "-h") {
    std::cout << app.get_subcommand("homology")->description(introduction)->help("lambda-at")
              << "\nSee also: lambda-at model --help, lambda-at cohomology --help, lambda-at smith "
                 "--help\n";
    return std::nullopt;
  }
  if (first != "--version" && first != "homology" && add == add_homology)
    arguments.insert(arguments.begin(), "homology");
  std::reverse(arguments.begin(), arguments.end());
  try {
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  options.input.open.ring = prime_field(options);
  GeneratorOptions& generators = options.generators;
  generators.cycles |= generators.cocycles || generators.degree || generators.limit;
  return options;
}

}  // namespace cli
