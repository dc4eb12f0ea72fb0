#pragma once

/// States an invariant of our own code; the user's input is never checked this way. It is evaluated
/// only if LAMBDA_AT_ASSERTIONS is defined, as it is in the tests, and then a failure throws
/// std::logic_error. All files of one program must agree on that macro.
#ifdef LAMBDA_AT_ASSERTIONS

#include <stdexcept>
#include <string>

namespace lambda_at::detail {

[[noreturn, gnu::noinline]] inline void fail_assertion(const char* file, int line,
                                                       const char* condition) {
  throw std::logic_error(std::string(file) + ":" + std::to_string(line) +
                         ": broken invariant: " + condition);
}

}  // namespace lambda_at::detail

#define LAMBDA_AT_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::lambda_at::detail::fail_assertion(__FILE__, __LINE__, #__VA_ARGS__))

#else

#define LAMBDA_AT_ASSERT(...) static_cast<void>(false && (__VA_ARGS__))

#endif
