#include "signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string>
#include <vector>

namespace cli {
namespace {

constexpr int running = 0;
constexpr int paused = -1;
constexpr int terminating = -2;

// One of those three, or the signal that came during a pause.
std::atomic<int> signal_state = running;
// It is never destroyed, since a signal can come while the process exits.
std::vector<std::string>& doomed_files = *new std::vector<std::string>();

void on_signal(int number) {
  for (int state = running; !signal_state.compare_exchange_strong(state, terminating);
       state = running) {
    if (state != paused || signal_state.compare_exchange_strong(state, number)) return;
  }
  for (const std::string& file : doomed_files) unlink(file.c_str());
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

SignalPause::SignalPause() {
  for (int state = running; !signal_state.compare_exchange_weak(state, paused); state = running) {
  }
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGABRT, SIGXCPU, SIGXFSZ}) {
    // What the caller ignores, as nohup does, stays ignored.
    if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

SignalPause::~SignalPause() {
  if (const int held = signal_state.exchange(running); held > 0) on_signal(held);
}

void remove_on_signal(const std::filesystem::path& file) {
  if (!file.empty()) doomed_files.push_back(file.string());
}

void forget_removals() { doomed_files.clear(); }

}  // namespace cli
