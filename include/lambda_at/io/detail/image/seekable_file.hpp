#pragma once

// For the formats that cannot be read from front to back.

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <lambda_at/io/input.hpp>

namespace lambda_at::detail {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using FilePointer = std::unique_ptr<std::FILE, FileCloser>;

/// Whether an input is the whole of the file that it is named after, not expanded or converted.
inline bool is_file_on_disk(Input& input) {
  constexpr std::size_t compared = 1 << 16;
  std::error_code error;
  if (!input.remaining() || input.remaining() != std::filesystem::file_size(input.name(), error))
    return false;
  const std::size_t at_hand = std::max(compared, input.buffered().size());
  return Input::open(input.name()).peek(at_hand) == input.peek(at_hand);
}

/// The rest of an input as a file: the one on disk, or else a copy, which is in memory if it is
/// small and a temporary file if not.
inline FilePointer seekable(Input input) {
  constexpr std::size_t most_in_memory = 1 << 22;
  const auto require = [&](bool succeeded, const char* what) {
    if (!succeeded) input.fail(what + std::generic_category().message(errno));
  };
  if (is_file_on_disk(input)) {
    FilePointer file(std::fopen(input.name().c_str(), "rb"));
    require(file != nullptr, "");
    return file;
  }
  const char* const failure = "cannot copy it to a temporary file: ";
  const std::size_t size = input.peek(most_in_memory).size();
  FilePointer copy(size < most_in_memory ? fmemopen(nullptr, size + 1, "w+") : std::tmpfile());
  require(copy != nullptr, failure);
  for (std::string_view part; !(part = input.peek(1 << 16)).empty(); input.consume(part.size()))
    require(std::fwrite(part.data(), 1, part.size(), copy.get()) == part.size(), failure);
  require(std::fflush(copy.get()) == 0, failure);
  return copy;
}

/// A file of which any parts can be read, in any order, by one thread at a time. It is cheap to
/// copy, and stays open as long as a part of it does.
class SeekableFile {
 public:
  explicit SeekableFile(Input input) : name_(input.name()), file_(seekable(std::move(input))) {
    std::fseek(file_.get(), 0, SEEK_END);
    size_ = static_cast<std::uint64_t>(std::ftell(file_.get()));
  }

  const std::string& name() const { return name_; }
  std::uint64_t size() const { return size_; }

  /// At most `length` bytes from an offset on. The name of a part may say more than the file's.
  Input part(std::string name, std::uint64_t offset, std::uint64_t length = UINT64_MAX) const {
    offset = std::min(offset, size_);
    length = std::min(length, size_ - offset);
    auto source = [file = file_, name, offset, end = offset + length](char* bytes,
                                                                      std::size_t count) mutable {
      count = std::min<std::uint64_t>(count, end - offset);
      if (count == 0) return count;
      const bool found = std::fseek(file.get(), static_cast<long>(offset), SEEK_SET) == 0;
      count = found ? std::fread(bytes, 1, count, file.get()) : 0;
      if (!found || std::ferror(file.get()) != 0)
        throw InputError(name + ": " + std::generic_category().message(errno));
      offset += count;
      return count;
    };
    return {std::move(name), std::move(source), length};
  }

  Input whole() const { return part(name_, 0); }

 private:
  std::string name_;
  std::shared_ptr<std::FILE> file_;
  std::uint64_t size_ = 0;
};

}  // namespace lambda_at::detail
