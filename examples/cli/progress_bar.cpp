#include "progress_bar.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <string>
#include <thread>
#include <utility>

#include "labels.hpp"

namespace cli {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

/// It is drawn by a thread of its own, so its clock runs even while the work reports nothing.
class Bar {
 public:
  ~Bar() {
    {
      const std::scoped_lock lock(mutex_);
      has_ended_ = true;
    }
    wake_.notify_one();
    if (drawer_.joinable()) drawer_.join();
  }

  void start() {
    drawer_ = std::thread([this] {
      std::unique_lock lock(mutex_);
      // Quick jobs end before the first drawing.
      for (milliseconds pause(250); !wake_.wait_for(lock, pause, [this] { return has_ended_; });
           pause = milliseconds(100))
        draw();
    });
  }

  void set(const lambda_at::Progress& progress) {
    if (!drawer_.joinable()) return;
    const std::scoped_lock lock(mutex_);
    stage_ = progress.stage;
    filled_ =
        progress.total == 0 ? 0 : width * std::min(progress.done, progress.total) / progress.total;
  }

  /// Wipes the bar and prints a text in its place. Unless it is to go on, the next report brings it
  /// back.
  void replace(const std::string& text, bool goes_on) {
    const std::scoped_lock lock(mutex_);
    print((std::exchange(is_shown_, false) ? "\r\x1b[K" : "") + text);
    if (!goes_on) stage_.clear();
  }

 private:
  static constexpr std::uint64_t width = 30;

  /// Not through std::cerr, which would flush std::cout from the wrong thread.
  static void print(const std::string& text) { std::fwrite(text.data(), 1, text.size(), stderr); }

  void draw() {
    if (stage_.empty()) return;
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start_);
    print("\r[" + std::string(filled_, '#') + std::string(width - filled_, '.') + "] " + stage_ +
          ", " + std::to_string(seconds.count()) + " s\x1b[K");
    is_shown_ = true;
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread drawer_;
  Clock::time_point start_ = Clock::now();
  std::string stage_;
  std::uint64_t filled_ = 0;
  bool is_shown_ = false;
  bool has_ended_ = false;
};

// There is one terminal, so there is one bar.
Bar bar;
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

std::string line_of(std::string_view message) {
  return "lambda-at: " + printable(with_flags(std::string(message))) + "\n";
}

}  // namespace

void show_progress(lambda_at::Execution& execution) {
  if (isatty(STDERR_FILENO) == 0) return;
  bar.start();
  bar.set({"reading"});
  execution.on_progress = [](const lambda_at::Progress& progress) {
    bar.set(progress);
    return true;
  };
}

void show_stage(std::string_view stage, std::uint64_t done, std::uint64_t total) {
  bar.set({stage, done, total});
}

void show_printing(std::string_view stage, std::uint64_t done, std::uint64_t total) {
  static const bool prints_to_terminal = isatty(STDOUT_FILENO) != 0;
  if (!prints_to_terminal) show_stage(stage, done, total);
}

void clear_progress() { bar.replace("", false); }

void complain(std::string_view message) { bar.replace(line_of(message), false); }

void note(std::string_view message) {
  if (!is_quiet) bar.replace(line_of(message), true);
}

void keep_quiet() { is_quiet = true; }

}  // namespace cli
