#pragma once

// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.

#include <zlib.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>

#include <lambda_at/io/input.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at {

/// Whether the next bytes are the start of gzip data.
inline bool is_gzip(Input& input) { return input.peek(3) == "\x1f\x8b\x08"; }

namespace detail {

/// What surrounds deflated data, as zlib's window bits say it.
enum class Wrapper { none = -MAX_WBITS, gzip = MAX_WBITS + 16, zlib_or_gzip = MAX_WBITS + 32 };

class Inflater {
 public:
  Inflater(Input input, std::uint64_t limit, Wrapper wrapper)
      : input_(std::move(input)), limit_(limit) {
    if (inflateInit2(&stream_, static_cast<int>(wrapper)) != Z_OK) throw std::bad_alloc();
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  std::size_t read(char* bytes, std::size_t count) {
    const auto wanted = static_cast<uInt>(std::min<std::size_t>(count, 1 << 30));
    stream_.next_out = reinterpret_cast<Bytef*>(bytes);
    stream_.avail_out = wanted;
    while (stream_.avail_out > 0 && !finished_) inflate_some();
    expanded_ += wanted - stream_.avail_out;
    if (expanded_ > limit_) {
      throw LimitError(input_.name() + ": the gzip data expand past the limit of " +
                       std::to_string(limit_) + " bytes; `max_expanded_bytes` raises it");
    }
    return wanted - stream_.avail_out;
  }

 private:
  void inflate_some() {
    if (input_.peek(1).empty()) fail("the file is cut off: expected more gzip data");
    const std::string_view data = input_.buffered().substr(0, 1 << 30);
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(data.data()));
    stream_.avail_in = static_cast<uInt>(data.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    input_.consume(data.size() - stream_.avail_in);
    if (status == Z_STREAM_END) {
      // A gzip file may have several members.
      finished_ = !is_gzip(input_);
      inflateReset(&stream_);
    } else if (status != Z_OK) {
      fail(std::string("the gzip data are damaged: ") +
           (stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    input_.fail("offset " + std::to_string(input_.offset()) + ": " + cause);
  }

  Input input_;
  std::uint64_t limit_;
  std::uint64_t expanded_ = 0;
  bool finished_ = false;
  z_stream stream_{};
};

/// The input expanded, as it is read.
inline Input inflated(Input input, Wrapper wrapper, const ReadLimits& limits) {
  std::string name = input.name();
  const std::optional<std::uint64_t> size = input.remaining();
  auto inflater = std::make_shared<Inflater>(std::move(input), limits.max_expanded_bytes, wrapper);
  Input expanded(std::move(name), [inflater](char* bytes, std::size_t count) {
    return inflater->read(bytes, count);
  });
  Access::gzip_size(expanded) = size;
  return expanded;
}

}  // namespace detail

/// The input expanded, as it is read, if it is gzip data; otherwise the input itself. Reading it
/// throws InputError if the data are damaged or cut off, and LimitError past the limit.
inline Input decompressed(Input input, const ReadLimits& limits = {}) {
  if (!is_gzip(input)) return input;
  return detail::inflated(std::move(input), detail::Wrapper::gzip, limits);
}

}  // namespace lambda_at
