#pragma once

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <lambda_at/base/detail/access.hpp>
#include <lambda_at/base/error.hpp>

namespace lambda_at {

/// Hears what a reader has to say that is no error, with the file and the place. It may be empty.
using RemarkHandler = std::function<void(const std::string& remark)>;

/// A named run of bytes that is read once, from the front, with any amount of look-ahead. Every
/// reader takes one, so all work on files, pipes, memory and compressed data alike.
///
/// Its errors are InputError, and start with its name. It is for one thread at a time.
class Input {
 public:
  /// Writes up to `count` bytes and says how many; 0 only at the end.
  using Source = std::function<std::size_t(char* bytes, std::size_t count)>;

  /// From any source. With its size, a header that claims too much is refused early.
  Input(std::string name, Source source, std::optional<std::uint64_t> size = std::nullopt)
      : name_(std::move(name)), source_(std::move(source)), size_(size) {}

  /// A file. Throws InputError with the cause if it cannot be opened.
  static Input open(const std::filesystem::path& path) {
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
      throw InputError(path.string() + ": it is a folder");
    std::FILE* const file = std::fopen(path.c_str(), "rb");
    if (file == nullptr)
      throw InputError(path.string() + ": " + std::generic_category().message(errno));
    const std::shared_ptr<std::FILE> owner(file, [](std::FILE* open) { std::fclose(open); });
    const std::uint64_t size = std::filesystem::file_size(path, error);
    return {path.string(), source_of(path.string(), owner),
            error ? std::nullopt : std::optional(size)};
  }

  /// The standard input of the process.
  static Input standard_input() {
    return {"standard input", source_of("standard input", {stdin, [](std::FILE*) {}})};
  }

  /// Bytes in memory.
  static Input from_string(std::string bytes, std::string name = "input") {
    Input input(std::move(name), nullptr, bytes.size());
    input.buffer_ = std::move(bytes);
    return input;
  }

  /// @name Moving
  /// @{

  /// An input cannot be copied.
  Input(Input&&) = default;
  Input& operator=(Input&&) = default;
  ~Input() = default;
  /// @}

  /// What messages call it.
  const std::string& name() const& { return name_; }
  /// Of a temporary, a copy.
  std::string name() const&& { return name_; }
  /// The bytes consumed so far.
  std::uint64_t offset() const { return offset_; }
  /// The bytes left, if that is known.
  std::optional<std::uint64_t> remaining() const {
    if (!source_) return buffered().size();
    return size_ && *size_ >= offset_ ? std::optional(*size_ - offset_) : std::nullopt;
  }

  /// The look-ahead at hand. Like `peek`, it lasts until more is read.
  std::string_view buffered() const& { return {buffer_.data() + start_, buffer_.size() - start_}; }
  /// Of a temporary, a copy.
  std::string buffered() const&& { return std::string(buffered()); }

  /// Makes the look-ahead longer. False at the end.
  bool fill() {
    if (!source_) return false;
    buffer_.erase(0, std::exchange(start_, 0));
    const std::size_t held = buffer_.size();
    buffer_.resize(held + std::max<std::size_t>(held, 1 << 16));
    const std::size_t count = source_(&buffer_[held], buffer_.size() - held);
    buffer_.resize(held + count);
    if (count == 0) source_ = nullptr;
    return count > 0;
  }

  /// The next bytes, without consuming them; fewer only at the end.
  std::string_view peek(std::size_t count) & {
    while (buffered().size() < count && fill()) {
    }
    return buffered().substr(0, count);
  }
  /// Of a temporary, a copy.
  std::string peek(std::size_t count) && { return std::string(peek(count)); }

  /// Consumes bytes of the look-ahead.
  void consume(std::size_t count) {
    start_ += count;
    offset_ += count;
  }

  /// Reads `count` bytes, or fewer at the end, and says how many.
  std::size_t read(char* bytes, std::size_t count) {
    if (count < 4096) peek(count);
    std::size_t done = buffered().copy(bytes, count);
    consume(done);
    while (done < count && source_) {
      const std::size_t more = source_(bytes + done, count - done);
      if (more == 0) source_ = nullptr;
      done += more;
      offset_ += more;
    }
    return done;
  }

  /// All that is left.
  std::string read_all() {
    while (fill()) {
    }
    buffer_.erase(0, std::exchange(start_, 0));
    offset_ += buffer_.size();
    return std::exchange(buffer_, {});
  }

  /// Throws InputError with the name and the cause.
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

 private:
  friend struct detail::Access;

  static Source source_of(std::string name, std::shared_ptr<std::FILE> file) {
    return [name = std::move(name), file = std::move(file)](char* bytes, std::size_t count) {
      const std::size_t done = std::fread(bytes, 1, count, file.get());
      if (std::ferror(file.get()) != 0)
        throw InputError(name + ": " + std::generic_category().message(errno));
      return done;
    };
  }

  std::string name_;
  Source source_;
  std::optional<std::uint64_t> size_;
  std::optional<std::uint64_t> gzip_size_;  // Of the gzip data that it is expanded from, if known.
  std::string buffer_;
  std::size_t start_ = 0;
  std::uint64_t offset_ = 0;
};

}  // namespace lambda_at
