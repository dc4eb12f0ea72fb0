#pragma once

#include <functional>
#include <string>
#include <vector>

#include <lambda_at/io/input.hpp>

#include "document.hpp"

namespace cli {

/// How well the start of a file suits a format.
enum class Fit {
  no,
  fallback,   // It could be read so, as nearly any text can be read as facets.
  plausible,  // It has the format's shape, but no signature.
  certain,    // It has the format's signature.
};

struct Format {
  std::string name;                     // For --format.
  std::string description;              // For people.
  std::vector<std::string> extensions;  // In lower case, with the dot.
  /// Peeks, and consumes nothing. Text has been through `decode_text`.
  std::function<Fit(lambda_at::Input&)> fit;
  std::function<Document(lambda_at::Input, const InputOptions&, const lambda_at::Execution&)> read;
};

/// The `fit` of a format that one test recognises.
inline auto fit_if(bool (*is_format)(lambda_at::Input&), Fit fit = Fit::certain) {
  return [=](lambda_at::Input& input) { return is_format(input) ? fit : Fit::no; };
}

std::vector<Format> text_formats();
std::vector<Format> image_formats();
std::vector<Format> mesh_formats();

/// Throws UsageError, listing the names, if there is no such format.
Format format_named(const std::string& name);

/// The format that suits the content and the file's extension best. Throws InputError if none does,
/// or two do equally.
Format recognize_format(lambda_at::Input& input, const std::string& file);

}  // namespace cli
