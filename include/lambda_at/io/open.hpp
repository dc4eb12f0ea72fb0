#pragma once

// One call for every format. It needs no component, and reads the formats of those that are linked:
// each CMake target such as LambdaAT::png defines a macro such as LAMBDA_AT_HAS_PNG. Give all the
// files of a program that include this header the same ones.

#include <filesystem>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/open/documents.hpp>
#include <lambda_at/io/detail/open/slice_folder.hpp>

namespace lambda_at {

namespace detail {

/// The input as its reader wants it: unpacked and decoded.
inline Input prepared(Input packed, const Format* chosen, const ReadLimits& limits) {
  Input input = unpacked(std::move(packed), limits);
  // Raw samples can look like anything, and there may be none.
  if (chosen != nullptr && chosen->name == "raw") return input;
  decode_text(input);
  if (input.peek(1).empty()) input.fail("the file is empty");
  return input;
}

/// Complexes know no file, so their errors get its name here. A refusal ends with `assumption`.
template <class Work>
auto naming_the_file(const std::string& file, const std::string& assumption, Work work) {
  const auto named = [&](const std::string& message) {
    return message.starts_with(file + ": ") ? message : file + ": " + message;
  };
  try {
    return work();
  } catch (const OptionError&) {
    throw;
  } catch (const InputError& error) {
    const bool names_a_format = std::string(error.what()).find("`format") != std::string::npos;
    throw InputError(named(error.what()) + (names_a_format ? "" : assumption));
  } catch (const LimitError& error) {
    throw LimitError(named(error.what()));
  }
}

}  // namespace detail

/// What `OpenOptions::format` takes, whether or not its component is there.
inline std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const detail::Format& format : detail::formats()) names.emplace_back(format.name);
  return names;
}

/// Reads an input in any format, gzipped or not. Its content and the extension of its name tell
/// which. Of an image only the header is read now.
///
/// Throws InputError, with the file, the place and the cause, if it is damaged, fits no format or
/// two, or needs a component that is not there; OptionError if an option does not suit it; and
/// LimitError past the limits.
inline Document open(Input input, const OpenOptions& options = {}) {
  const detail::Format* const chosen = detail::chosen_format(options);
  input = detail::prepared(std::move(input), chosen, options.limits);
  const detail::Format& format =
      chosen != nullptr ? *chosen : detail::recognized_format(input, options.table);
  const std::string file = input.name();
  const std::string description(format.description);
  const bool is_sure = chosen != nullptr || format.test(input) == detail::Fit::certain;
  const std::string assumption = " (read as " + description + ", " + format.option() + ")";
  return detail::naming_the_file(file, is_sure ? "" : assumption, [&] {
    return detail::document_of(format.read(std::move(input), options), format, file, description,
                               options);
  });
}

/// The same for a file, or for a folder whose images are the slices of a volume.
inline Document open(const std::filesystem::path& path, const OpenOptions& options = {}) {
  if (std::error_code ignored; !std::filesystem::is_directory(path, ignored))
    return open(Input::open(path), options);
  detail::refuse_foreign_folder(path);
  auto [volume, format, description] = detail::read_slice_folder(path, options);
  return detail::document_of(std::move(volume), *format, path.string(), description, options);
}

}  // namespace lambda_at
