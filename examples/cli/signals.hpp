#pragma once

// What Ctrl-C and its like must not leave behind.

#include <filesystem>

namespace cli {

/// Holds back a signal that ends the process for as long as it lives, whichever thread gets it.
class SignalPause {
 public:
  SignalPause();
  SignalPause(const SignalPause&) = delete;
  SignalPause& operator=(const SignalPause&) = delete;
  ~SignalPause();
};

/// Has such a signal remove a file first. Call both only during a pause.
void remove_on_signal(const std::filesystem::path& file);
void forget_removals();

}  // namespace cli
