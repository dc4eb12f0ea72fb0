#pragma once

#include <string>
#include <vector>

#include <lambda_at/io/document.hpp>
#include <lambda_at/io/open_options.hpp>

namespace cli {

using lambda_at::Document;

/// What to read, and what space to make of it.
struct InputOptions {
  std::string file;
  std::string relative;
  lambda_at::GroupNames subdomain;
  lambda_at::OpenOptions open;
};

/// Opens FILE, and says what it holds.
Document read_document(const InputOptions& options, const lambda_at::Execution& execution);

/// The same for the file that --relative names.
Document read_relative(const InputOptions& options, const lambda_at::Execution& execution);

/// Opens FILE as a matrix, and says what it holds.
lambda_at::SparseMatrix<> read_matrix(const InputOptions& options,
                                      const lambda_at::Execution& execution);

/// What --format takes, with commas between.
std::string format_list();

template <class Content>
bool holds(const Document& document) {
  return std::holds_alternative<Content>(document.content);
}

}  // namespace cli
