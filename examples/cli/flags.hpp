#pragma once

// The flags that fill each group of options.

#include <CLI/CLI.hpp>

#include "options.hpp"
#include "value_lists.hpp"

namespace cli {

inline void add_file_flags(CLI::App& command, InputOptions& input) {
  command.add_option("FILE", input.file, "The file to read, or - for standard input")->required();
  command
      .add_option("--format", input.open.format,
                  "Read FILE in this format, whatever it looks like: " + format_list())
      ->type_name("NAME");
}

inline void add_relative_flag(CLI::App& command, InputOptions& input) {
  command
      .add_option("--relative", input.relative,
                  "Work relative to the subcomplex in another file, or to the boundary")
      ->type_name("FILE|boundary");
}

inline void add_limit_flags(CLI::App& command, lambda_at::ReadLimits& limits) {
  const auto limit = [&](const char* name, std::uint64_t& target, const char* help) {
    command.add_option(name, target, help)
        ->type_name("N")
        ->capture_default_str()
        ->check(CLI::PositiveNumber.description(""))
        ->group("Limits");
  };
  limit("--max-facet-vertices", limits.max_facet_vertices, "The most vertices in one facet");
  limit("--max-cube-dimension", limits.max_cube_dimension,
        "The highest dimension of a listed cube");
  limit("--max-empty-cells", limits.max_empty_cells,
        "The most rows, columns or cells that only a header mentions");
  limit("--max-nesting", limits.max_nesting, "The deepest nesting of brackets");
  limit("--max-expanded-bytes", limits.max_expanded_bytes,
        "The most that compressed data may expand to");
  command
      .add_option_function<std::string>(
          "--confine",
          [&limits](const std::string& folder) {
            limits.confine = {std::filesystem::path(folder)};
          },
          "Refuse a file that names another, such as its data, outside this folder")
      ->type_name("FOLDER")
      ->check(CLI::ExistingDirectory.description(""))
      ->group("Limits");
}

/// Adds a flag whose argument goes, as it was typed, to take(text).
template <class Take>
CLI::Option* add_text_flag(CLI::App& command, const char* name, const char* type, const char* help,
                           Take take) {
  return command.add_option_function<std::string>(name, take, help)->type_name(type);
}

inline void add_table_flags(CLI::App& command, lambda_at::TablePart& table) {
  const auto columns = [&](const std::string& text) {
    table.columns = numbers_in<std::size_t>(text, ",", "--columns takes numbers such as 0,1");
  };
  command.add_option("--skip-lines", table.skip_lines, "Pass over so many lines at the top")
      ->type_name("N")
      ->check(CLI::NonNegativeNumber.description(""))
      ->group("Tables of text");
  add_text_flag(command, "--columns", "0,1", "Keep only these columns, counted from 0", columns)
      ->group("Tables of text");
}

inline lambda_at::Connectivity connectivity_named(const std::string& name) {
  if (name == "full" || name == "8" || name == "26") return lambda_at::Connectivity::full;
  if (name == "face" || name == "4" || name == "6") return lambda_at::Connectivity::face;
  if (name != "18")
    throw UsageError("--connectivity takes full (8, 26) or face (4, 6), not " + name);
  throw UsageError(
      "--connectivity 18 joins voxels at edges but not at corners, and no complex of cubes does "
      "that, since an edge brings its corners; use 26 or 6");
}

inline void add_image_flags(CLI::App& command, lambda_at::OpenOptions& open) {
  const auto label = [&](const std::string& text) {
    open.label = numbers_in<long double>(text, ",", "--label takes numbers such as 3 or 1,2");
  };
  const auto connectivity = [&](const std::string& text) {
    open.connectivity = connectivity_named(text);
  };
  const auto periodic = [&](const std::string& text) {
    open.periodic.all = text == "all";
    if (open.periodic.all || text.empty()) return;
    open.periodic.axes =
        numbers_in<std::size_t>(text, ",", "--periodic takes all, or axes such as 0,2");
  };
  for (CLI::Option* flag :
       {command
            .add_option("--threshold", open.threshold,
                        "Foreground is value >= T. The default is value != 0")
            ->type_name("T"),
        command.add_option("--below", open.below, "Foreground is value <= T")->type_name("T"),
        add_text_flag(command, "--label", "L,...", "Foreground has one of these values", label),
        command.add_flag("--invert", open.invert, "Swap foreground and background"),
        command.add_option("--channel", open.channel, "One channel, layer or component, from 0")
            ->type_name("N")
            ->check(CLI::NonNegativeNumber.description("")),
        command.add_option("--frame", open.frame, "One point in time, from 0")
            ->type_name("N")
            ->check(CLI::NonNegativeNumber.description("")),
        command
            .add_option("--dataset", open.dataset,
                        "Which array or series, if the file or folder has several")
            ->type_name("NAME"),
        add_text_flag(command, "--connectivity", "full|face",
                      "Voxels touch at corners too (full, 8, 26; the default), or only at faces "
                      "(face, 4, 6)",
                      connectivity),
        add_text_flag(
            command, "--periodic", "all|0,2",
            "The axes that wrap around, counted from 0. For a mesh, all applies Gmsh's $Periodic",
            periodic)}) {
    flag->group("Images");
  }
}

/// CLI11 calls these in the order in which they are added, so the byte order outlasts the type's.
inline void add_raw_flags(CLI::App& command, std::optional<lambda_at::RawDescription>& raw) {
  const auto described = [&raw]() -> auto& { return raw ? *raw : raw.emplace(); };
  const auto shape = [=](const std::string& text) {
    described().shape =
        numbers_in<std::uint64_t>(text, "xX,", "--shape takes extents such as 8x64x64 or 8,64,64");
  };
  const auto type = [=](const std::string& text) {
    const auto format = lambda_at::SampleFormat::named(text);
    if (!format) {
      throw UsageError(
          "--type takes uint8 to uint64, int8 to int64, float16 to float64 or bool, not " + text);
    }
    described().format = *format;
  };
  const auto byte_order = [=](const std::string& text) {
    described().format.order = text == "big" ? std::endian::big : std::endian::little;
  };
  const auto offset = [=](std::uint64_t bytes) { described().offset = bytes; };
  const auto fortran_order = [=] { described().layout = lambda_at::Layout::column_major; };

  CLI::Option* const extents =
      add_text_flag(command, "--shape", "8x64x64",
                    "FILE is bare samples with these extents; the last runs fastest", shape)
          ->group("Raw images");
  for (CLI::Option* flag :
       {add_text_flag(command, "--type", "NAME",
                      "uint8 (the default) to uint64, int8 to int64, float16 to float64, or bool",
                      type),
        add_text_flag(command, "--byte-order", "", "The default is little", byte_order)
            ->check(CLI::IsMember({"little", "big"})),
        command
            .add_option_function<std::uint64_t>("--offset", offset,
                                                "The bytes to skip before the first sample")
            ->type_name("N")
            ->check(CLI::NonNegativeNumber.description("")),
        command.add_flag_callback("--fortran-order", fortran_order,
                                  "The first axis runs fastest")}) {
    flag->needs(extents)->group("Raw images");
  }
}

inline void add_mesh_flags(CLI::App& command, InputOptions& input) {
  const auto groups = [&](const char* name, lambda_at::GroupNames& target, const char* help) {
    const auto take = [&target](const std::vector<std::string>& names) {
      target.assign(names.begin(), names.end());
    };
    command.add_option_function<std::vector<std::string>>(name, take, help)
        ->type_name("GROUP,...")
        ->allow_extra_args(false)
        ->group("Meshes");
  };
  command
      .add_option("--merge", input.open.merge,
                  "Join the nodes that are this near; 0 for equal points")
      ->type_name("DISTANCE")
      ->group("Meshes");
  groups("--domain", input.open.domain,
         "Keep only these physical groups, each by name, number or dimension:number");
  groups("--subdomain", input.subdomain,
         "Work relative to these physical groups. --relative takes them too");
}

inline void add_generator_flags(CLI::App& command, GeneratorOptions& generators, const char* help) {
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

inline void add_output_flags(CLI::App& command, OutputOptions& output) {
  command
      .add_flag("--short", output.short_cycles,
                "Use small cycles that hug the holes, the largest first")
      ->group("Generators");
  command
      .add_option("--output", output.files,
                  "Write the generators to a .vtk, .msh, .csv or .svg file; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false)
      ->group("Generators");
  command.get_option("--generators")->each([&output](const std::string&) {
    output.prints_generators = true;
  });
}

inline void add_cohomology_flags(CLI::App& command, CohomologyOptions& options) {
  const auto add = [&](const char* name, bool& flag, const char* help) {
    command.add_flag(name, flag, help)->group("Products and operations");
  };
  add("--products", options.products, "The cup products of generators and, over a field, HB1");
  add("--hb1", options.hb1, "Only HB1, the rank of H^1 x H^1 -> H^2; needs --ring Q or a prime");
  add("--form", options.form, "The intersection form of an oriented manifold of dimension 4k");
  add("--bockstein", options.bockstein, "The Bockstein of each generator; needs --ring P");
  add("--squares", options.squares,
      "The Steenrod squares of each generator; needs --ring 2 and a simplicial complex");
}

}  // namespace cli
