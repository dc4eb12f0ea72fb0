#include <iostream>
#include <new>

#include <lambda_at/base/threads.hpp>

#include "blas.hpp"
#include "commands.hpp"
#include "heap.hpp"
#include "progress_bar.hpp"
#include "usage_error.hpp"

namespace {

enum Status { done = 0, refused = 1, wrong_usage = 2, limit_reached = 3 };

void run(const cli::Options& options) {
  lambda_at::Execution execution = lambda_at::with_threads(options.threads);
  cli::limit_memory(options.memory);
  cli::use_blas(execution);
  // The tuning takes memory ahead of need, which would count against a limit.
  if (options.memory == 0) cli::tune_heap(execution);
  if (options.quiet) {
    cli::keep_quiet();
  } else {
    cli::show_progress(execution);
  }
  if (options.command == "model") return cli::run_model(options, execution);
  if (options.command == "cohomology") return cli::run_cohomology(options, execution);
  if (options.command == "smith") return cli::run_smith(options, execution);
  cli::run_homology(options, execution);
}

Status fail(Status status, const std::string& message) {
  cli::complain(message);
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);

  try {
    if (const auto options = cli::parse_options({argv + 1, argv + argc})) run(*options);
    cli::clear_progress();
    return std::cout.flush() ? done : fail(refused, "cannot write to standard output");
  } catch (const cli::UsageError& error) {
    return fail(wrong_usage, std::string(error.what()) + "; see lambda-at --help");
  } catch (const lambda_at::OptionError& error) {
    return fail(wrong_usage, std::string(error.what()) + "; see lambda-at --help");
  } catch (const lambda_at::LimitError& error) {
    return fail(limit_reached, error.what());
  } catch (const std::bad_alloc&) {
    return fail(limit_reached,
                "out of memory: the work needs more than the system or `memory` allows");
  } catch (const std::exception& error) {
    return fail(refused, error.what());
  }
}
