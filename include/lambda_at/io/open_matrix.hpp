#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <variant>

#include <lambda_at/io/open.hpp>

namespace lambda_at {

namespace detail {

/// Text with no signature is a matrix, unless its extension promises one.
inline const Format& matrix_format(Input& input) {
  if (!is_text(input)) return recognized_format(input);
  const std::string extension = content_extension(input.name());
  for (const Format& format : formats()) {
    if (format.test(input) == Fit::certain) return format;
  }
  refuse_foreign_format(input);
  return format_named(is_among(extension, " .sms .mtx ") ? extension.substr(1) : "matrix");
}

}  // namespace detail

/// Reads an input as a matrix of integers of any size, gzipped or not: SMS, MatrixMarket, all that
/// `read_dense_matrix` takes, or an array with two axes such as NumPy's. Rows of numbers are always
/// a matrix here. Of the options, those that choose a format, a part of a table or an array apply.
///
/// Throws as `open` does: InputError, with the place, for an entry that is no integer, for rows of
/// unequal length, and for a file that holds something else.
inline OpenedMatrix open_matrix(Input input, const OpenOptions& options = {}) {
  const detail::Format* const chosen = detail::chosen_format(options);
  input = detail::prepared(std::move(input), chosen, options.limits);
  const detail::Format& format = chosen != nullptr ? *chosen : detail::matrix_format(input);
  const std::string file = input.name();
  const std::string description(format.description);
  return detail::naming_the_file(file, "", [&] {
    detail::Reading reading = format.read(std::move(input), options);
    OpenOptions unused = options;
    if (const auto* array = std::get_if<ImageFile>(&reading)) {
      reading = detail::matrix_of_samples(*array, options.limits);
      unused.dataset.clear();
    }
    auto* const matrix = std::get_if<SparseMatrix<>>(&reading);
    if (matrix == nullptr) throw InputError("expected a matrix, found " + description);
    if (options.strict) detail::refuse_unsuited_options(reading, format, file, unused);
    std::string summary =
        file + ": " + description + " (" + format.option() + "), " + detail::size_in_words(*matrix);
    return OpenedMatrix{std::move(*matrix), std::string(format.name), std::move(summary)};
  });
}

/// The same for a file.
inline OpenedMatrix open_matrix(const std::filesystem::path& path,
                                const OpenOptions& options = {}) {
  return open_matrix(Input::open(path), options);
}

}  // namespace lambda_at
