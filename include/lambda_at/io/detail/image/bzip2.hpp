#pragma once

// Opt-in: needs libbz2, through the CMake target LambdaAT::bzip2.

#include <bzlib.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/image_size.hpp>

namespace lambda_at::detail {

class Bzip2Decoder {
 public:
  Bzip2Decoder(Input input, ReadLimits limits)
      : input_(std::move(input)), limits_(std::move(limits)) {
    start();
  }
  Bzip2Decoder(const Bzip2Decoder&) = delete;
  Bzip2Decoder& operator=(const Bzip2Decoder&) = delete;
  ~Bzip2Decoder() { BZ2_bzDecompressEnd(&stream_); }

  std::size_t read(char* bytes, std::size_t count) {
    const auto wanted = static_cast<unsigned>(std::min<std::size_t>(count, 1 << 30));
    stream_.next_out = bytes;
    stream_.avail_out = wanted;
    while (stream_.avail_out > 0 && !finished_) expand_some();
    limit_expansion(input_.name(), expanded_ += wanted - stream_.avail_out, limits_);
    return wanted - stream_.avail_out;
  }

 private:
  void start() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  void expand_some() {
    input_.peek(1);
    const std::string_view data = input_.buffered().substr(0, 1 << 30);
    stream_.next_in = const_cast<char*>(data.data());
    stream_.avail_in = static_cast<unsigned>(data.size());
    const unsigned room = stream_.avail_out;
    const int status = BZ2_bzDecompress(&stream_);
    input_.consume(data.size() - stream_.avail_in);
    if (status == BZ_STREAM_END) {
      // Parallel compressors write several streams.
      finished_ = input_.peek(3) != "BZh";
      BZ2_bzDecompressEnd(&stream_);
      start();
    } else if (status != BZ_OK) {
      BinaryCursor(input_).fail("expected bzip2 data, found others or damaged ones");
    } else if (data.empty() && stream_.avail_out == room) {
      BinaryCursor(input_).fail("the file is cut off: expected more bzip2 data");
    }
  }

  Input input_;
  ReadLimits limits_;
  std::uint64_t expanded_ = 0;
  bool finished_ = false;
  bz_stream stream_{};
};

/// The input expanded, as it is read.
inline Input from_bzip2(Input input, const ReadLimits& limits) {
  std::string name = input.name();
  auto decoder = std::make_shared<Bzip2Decoder>(std::move(input), limits);
  return {std::move(name),
          [decoder](char* bytes, std::size_t count) { return decoder->read(bytes, count); }};
}

}  // namespace lambda_at::detail
