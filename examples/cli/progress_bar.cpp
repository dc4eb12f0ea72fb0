#include "progress_bar.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>

#include "labels.hpp"

namespace cli {
namespace {

// There is one terminal, so there is one bar.
bool bar_is_shown = false;
bool is_quiet = false;

/// Turns `max_nesting` into --max-nesting, and `format=cub` into --format cub.
std::string with_flags(std::string text) {
  for (std::size_t start = 0; (start = text.find('`', start)) != std::string::npos; ++start) {
    const std::size_t end =
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_=-,0123456789", start + 1);
    if (end == std::string::npos || end == start + 1 || text[end] != '`') continue;
    std::string flag = "--" + text.substr(start + 1, end - start - 1);
    std::replace(flag.begin(), flag.end(), '_', '-');
    std::replace(flag.begin(), flag.end(), '=', ' ');
    text.replace(start, end + 1 - start, flag);
  }
  return text;
}

}  // namespace

void show_progress(lambda_at::Execution& execution) {
  using Clock = std::chrono::steady_clock;
  using std::chrono::milliseconds;
  if (isatty(STDERR_FILENO) == 0) return;
  // Quick jobs end before the first drawing.
  execution.on_progress = [next = Clock::now() +
                                  milliseconds(250)](const lambda_at::Progress& progress) mutable {
    if (Clock::now() < next) return true;
    next = Clock::now() + milliseconds(100);
    constexpr std::uint64_t width = 30;
    const std::uint64_t filled = progress.total == 0 ? 0 : width * progress.done / progress.total;
    std::cerr << "\r[" + std::string(filled, '#') + std::string(width - filled, '.') + "] " +
                     std::string(progress.stage) + "\x1b[K";
    bar_is_shown = true;
    return true;
  };
}

void clear_progress() {
  if (bar_is_shown) std::cerr << "\r\x1b[K";
  bar_is_shown = false;
}

void complain(std::string_view message) {
  clear_progress();
  std::cerr << "lambda-at: " + printable(with_flags(std::string(message))) + "\n";
}

void note(std::string_view message) {
  if (!is_quiet) complain(message);
}

void keep_quiet() { is_quiet = true; }

}  // namespace cli
