#pragma once

namespace lambda_at::detail {

/// A condition of a concept, with what to write instead. A compiler quotes the condition that
/// fails, and so the advice; unlike a static_assert, it leaves the concept free to be false.
consteval bool or_else(bool condition, const char* /*advice*/) { return condition; }

}  // namespace lambda_at::detail
