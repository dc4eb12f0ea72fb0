#pragma once

// Which row of the table a file belongs to.

#include <algorithm>
#include <string>
#include <vector>

#include <lambda_at/io/detail/open/foreign_formats.hpp>
#include <lambda_at/io/detail/open/formats.hpp>

namespace lambda_at::detail {

/// What speaks for a format, weakest first. The extension alone beats the fallback, so that a
/// damaged file is refused by its own reader and not taken for facets.
enum class Evidence {
  none,
  fallback,
  extension,
  shape,
  fallback_and_extension,
  shape_and_extension,
  signature,
  signature_and_extension,
};

inline Evidence evidence_for(const Format& format, Input& input) {
  const bool named = format.has_extension(content_extension(input.name()));
  switch (format.test(input)) {
    case Fit::certain:
      return named ? Evidence::signature_and_extension : Evidence::signature;
    case Fit::plausible:
      return named ? Evidence::shape_and_extension : Evidence::shape;
    case Fit::fallback:
      return named ? Evidence::fallback_and_extension : Evidence::fallback;
    case Fit::no:
      break;
  }
  return named ? Evidence::extension : Evidence::none;
}

/// The format that suits the content and the extension best. Throws InputError if none does, or two
/// do equally.
inline const Format& recognized_format(Input& input) {
  std::vector<const Format*> best;
  Evidence strongest = Evidence::none;
  for (const Format& format : formats()) {
    const Evidence evidence = evidence_for(format, input);
    if (evidence > strongest) best.clear();
    strongest = std::max(strongest, evidence);
    if (evidence == strongest) best.push_back(&format);
  }
  // NetCDF, Exodus, CGNS and MINC files are HDF5 too, and mean more than their arrays.
  if (strongest < Evidence::signature || best.front()->name == "hdf5") refuse_foreign_format(input);
  if (strongest == Evidence::none) {
    input.fail(
        "offset 0: binary data in no known format; name one with `format`, or give the `shape` of "
        "raw samples");
  }
  if (best.size() == 1 || strongest == Evidence::fallback) return *best.front();
  std::string descriptions;
  std::string choices;
  for (const Format* format : best) {
    descriptions.append(descriptions.empty() ? "" : " or ").append(format->description);
    choices += (choices.empty() ? "" : " or ") + format->option();
  }
  input.fail("it could be " + descriptions + "; choose with " + choices);
}

/// Throws OptionError if there is none.
inline const Format& format_named(std::string_view name) {
  std::string names;
  for (const Format& format : formats()) {
    if (format.name == ascii_lower(name)) return format;
    names.append(names.empty() ? "" : ", ").append(format.name);
  }
  throw OptionError("there is no format " + std::string(name) + "; `format` takes " + names);
}

/// The format that the options ask for, or null.
inline const Format* chosen_format(const OpenOptions& options) {
  if (options.format.empty() && !options.raw) return nullptr;
  return &format_named(options.format.empty() ? "raw" : options.format);
}

/// Who chooses a part of a table has said that it is one, whatever its first lines look like.
inline const Format& recognized_format(Input& input, const TablePart& part) {
  if (part.is_whole() || !is_text(input)) return recognized_format(input);
  const auto is_sure = [&](const Format& format) { return format.test(input) == Fit::certain; };
  const auto format = std::find_if(formats().begin(), formats().end(), is_sure);
  if (format != formats().end()) return *format;
  const Format& edges = format_named("edges");
  return edges.has_extension(content_extension(input.name())) ? edges : formats().front();
}

}  // namespace lambda_at::detail
