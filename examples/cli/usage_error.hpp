#pragma once

#include <stdexcept>

namespace cli {

/// Options that do not fit each other or the input. The exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace cli
