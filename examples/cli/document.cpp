#include "document.hpp"

#include <lambda_at/io/open_matrix.hpp>

#include "progress_bar.hpp"
#include "usage_error.hpp"

namespace cli {

using namespace lambda_at;

namespace {

Document open_and_tell(const std::string& file, OpenOptions options, const Execution& execution) {
  options.on_remark = note;
  options.execution = execution;
  Document document = file == "-" ? lambda_at::open(Input::standard_input(), options)
                                  : lambda_at::open(file, options);
  note(document.summary);
  return document;
}

}  // namespace

Document read_document(const InputOptions& options, const Execution& execution) {
  Document document = open_and_tell(options.file, options.open, execution);
  if (!options.subdomain.empty() && !holds<MeshComplex>(document))
    throw UsageError("--subdomain is for meshes, and " + options.file + " is not one");
  return document;
}

SparseMatrix<> read_matrix(const InputOptions& options, const Execution& execution) {
  OpenOptions own = options.open;
  own.on_remark = note;
  own.execution = execution;
  OpenedMatrix opened = options.file == "-" ? open_matrix(Input::standard_input(), own)
                                            : open_matrix(options.file, own);
  note(opened.summary);
  return std::move(opened.matrix);
}

Document read_relative(const InputOptions& options, const Execution& execution) {
  OpenOptions own = options.open;
  own.format.clear();
  own.domain.clear();
  own.table = {};
  own.strict = false;
  return open_and_tell(options.relative, own, execution);
}

std::string format_list() {
  std::string list;
  for (const std::string& name : format_names()) list += (list.empty() ? "" : ", ") + name;
  return list;
}

}  // namespace cli
