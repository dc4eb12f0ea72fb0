#pragma once

#include <stdexcept>

namespace lambda_at {

/// The base of every exception that the library throws on its own account.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An argument or a file is refused. The message names the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input may be valid, but is larger than a stated limit.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// A result does not fit a ring of fixed width. The default ring never throws this.
class OverflowError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// The progress callback asked to stop.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the computation was cancelled") {}
};

}  // namespace lambda_at
