#pragma once

// On damaged data GDCM's codecs print, may make up the rest of a frame, and now and then abort. A
// library should not start processes, but the command may, so it decodes each frame in a child.

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <memory>
#include <string>
#include <system_error>

#include <lambda_at/io/detail/image/dicom/gdcm_codecs.hpp>

namespace lambda_at::detail {

/// All that comes through a pipe, which is then closed.
inline std::string drained(int pipe_end) {
  std::string text;
  std::array<char, 512> part{};
  for (ssize_t count = 0; (count = ::read(pipe_end, part.data(), part.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    if (count > 0) text.append(part.data(), static_cast<std::size_t>(count));
  }
  ::close(pipe_end);
  return text;
}

/// A dicom::Decoder.
inline Bytes decode_in_child(const dicom::PixelFormat& format, const std::string& data) {
  const auto require = [](bool succeeded) {
    if (!succeeded)
      throw LimitError("cannot start the decoder of DICOM: " +
                       std::generic_category().message(errno));
  };
  // The byte after the samples says that they are there.
  const std::size_t size = format.sample_count() * format.sample().size;
  void* const memory =
      mmap(nullptr, size + 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  require(memory != MAP_FAILED);
  const std::shared_ptr<unsigned char[]> shared(static_cast<unsigned char*>(memory),
                                                [size](void* start) { munmap(start, size + 1); });
  std::array<int, 2> ends{};
  require(pipe(ends.data()) == 0);
  const pid_t child = fork();
  if (child == 0) {
    dup2(ends[1], STDOUT_FILENO);
    dup2(ends[1], STDERR_FILENO);
    [&]() noexcept {
      const Bytes samples = decode_by_gdcm(format, data);
      if (!samples.empty()) *std::copy(samples.begin(), samples.end(), shared.get()) = 1;
    }();
    _exit(0);
  }
  ::close(ends[1]);
  const std::string printed = drained(ends[0]);
  require(child > 0);
  waitpid(child, nullptr, 0);
  const bool is_damaged = printed.find("Corrupt JPEG") != std::string::npos ||
                          printed.find("Premature end") != std::string::npos;
  return is_damaged || shared.get()[size] == 0 ? Bytes() : Bytes(shared.get(), shared.get() + size);
}

}  // namespace lambda_at::detail
