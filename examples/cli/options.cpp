#include "options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <lambda_at/base/version.hpp>

#include "usage_error.hpp"

namespace cli {
namespace {

constexpr const char* introduction =
    R"(Exact homology over the integers: the pieces, holes, cavities and torsion of an image, a mesh or
a complex, with the cycles that prove them.

  lambda-at [homology] FILE [OPTIONS]   the groups and, if asked, their generators
  lambda-at model FILE [OPTIONS]        the lambda-AT-model, and the primes of the torsion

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

void add_input_options(CLI::App& command, InputOptions& input) {
  command.add_option("FILE", input.file, "The file to read, or - for standard input")->required();
  command.add_option("--format", input.format, "Read FILE in this format, whatever it looks like")
      ->type_name("NAME");
  command
      .add_option("--relative", input.relative,
                  "Work relative to the subcomplex in another file, or to the boundary")
      ->type_name("FILE|boundary");
}

void add_image_options(CLI::App& command, InputOptions& input) {
  const auto value = [&](const char* name, auto& target, const char* help, const char* type) {
    return command.add_option(name, target, help)->type_name(type)->group("Images");
  };
  auto* threshold = value("--threshold", input.threshold,
                          "Foreground is value >= T. The default is value != 0", "T");
  auto* below = value("--below", input.below, "Foreground is value <= T", "T");
  value("--label", input.label, "Foreground is value = L", "L")
      ->excludes(threshold)
      ->excludes(below);
  command.add_flag("--invert", input.invert, "Swap foreground and background")->group("Images");
  value("--connectivity", input.connectivity,
        "Voxels touch at corners too (full, the default), or only at faces", "")
      ->check(CLI::IsMember({"full", "face"}));
  value("--periodic", input.periodic, "The axes that wrap around, counted from 0", "all|0,2");
}

void add_limits(CLI::App& command, lambda_at::ReadLimits& limits) {
  const auto limit = [&](const char* name, std::uint64_t& target, const char* help) {
    command.add_option(name, target, help)
        ->type_name("N")
        ->capture_default_str()
        ->check(CLI::PositiveNumber.description(""))
        ->group("Limits");
  };
  limit("--max-facet-vertices", limits.max_facet_vertices, "The most vertices in one facet");
  limit("--max-nesting", limits.max_nesting, "The deepest nesting of brackets");
  limit("--max-expanded-bytes", limits.max_expanded_bytes,
        "The most that compressed data may expand to");
}

CLI::App& add_command(CLI::App& app, const char* name, const char* help, Options& options) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.callback([&options, name] { options.command = name; });
  add_input_options(command, options.input);
  command
      .add_option("--ring", options.ring, "Coefficients: Z (the default), Q, or a prime P for Z/P")
      ->type_name("Z|Q|P");
  command.add_flag("--json", options.json, "Print one JSON object");
  command
      .add_option("--threads", options.threads, "The most threads to use. The default is all cores")
      ->type_name("N")
      ->check(CLI::Range(1, 1 << 16).description(""));
  add_image_options(command, options.input);
  add_limits(command, options.input.limits);
  return command;
}

void add_generator_options(CLI::App& command, GeneratorOptions& generators, const char* help) {
  command.add_flag("--generators", generators.cycles, help)->group("Generators");
  command.add_option("--degree", generators.degree, "Only the generators of this degree")
      ->type_name("N")
      ->check(CLI::NonNegativeNumber.description(""))
      ->group("Generators");
  command.add_option("--limit", generators.limit, "At most this many generators of each degree")
      ->type_name("N")
      ->check(CLI::NonNegativeNumber.description(""))
      ->group("Generators");
}

void add_homology(CLI::App& app, Options& options) {
  CLI::App& command = add_command(app, "homology", "The homology groups (the default)", options);
  command.add_flag("--reduced", options.reduced, "Reduced homology: one less Z in degree 0");
  add_generator_options(command, options.generators,
                        "Add a cycle for each summand, and a witness for each Z/n");
  command.add_flag("--cocycles", options.generators.cocycles, "Add the dual cocycles as well")
      ->group("Generators");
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

}  // namespace

std::optional<Options> parse_options(std::vector<std::string> arguments) {
  Options options;
  CLI::App app(introduction, "lambda-at");
  app.set_version_flag("--version", "lambda-at " + std::string(lambda_at::version));
  app.footer(examples);
  app.require_subcommand(1);
  add_homology(app, options);
  add_model(app, options);

  if (arguments.empty()) throw UsageError("no FILE was given");
  const std::string first = arguments.front();
  const auto is_first = [&](const CLI::App* command) { return command->get_name() == first; };
  if (first == "--help" || first == "-h") {
    std::cout << app.get_subcommand("homology")->description(introduction)->help("lambda-at")
              << "\nSee also: lambda-at model --help\n";
    return std::nullopt;
  }
  if (first != "--version" && std::as_const(app).get_subcommands(is_first).empty())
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
  GeneratorOptions& generators = options.generators;
  generators.cycles |= generators.cocycles || generators.degree || generators.limit;
  return options;
}

}  // namespace cli
