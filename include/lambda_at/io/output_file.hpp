#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <locale>
#include <ostream>
#include <string>
#include <system_error>

#include <lambda_at/base/error.hpp>

namespace lambda_at {

/// A file that appears whole or not at all. The bytes go to a temporary file beside it, and
/// `commit` renames that into place; until then, a file of the same name stays as it was. A device
/// or a pipe is written directly. It is for one thread at a time.
class OutputFile {
 public:
  /// Throws InputError, with the cause, if the file cannot be written.
  explicit OutputFile(const std::filesystem::path& path) : name_(path.string()), target_(path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (fs::is_directory(status)) fail("it is a folder");
    if (fs::is_regular_file(status)) {
      if (!std::ofstream(path, std::ios::app)) fail(last_cause());
      // A symbolic link stays a link.
      if (auto real = fs::canonical(path, ignored); !real.empty()) target_ = std::move(real);
      create_temporary();
      fs::permissions(temporary_, status.permissions(), ignored);
    } else if (!fs::exists(status)) {
      create_temporary();
    }
    stream_.imbue(std::locale::classic());
    stream_.open(temporary_.empty() ? target_ : temporary_, std::ios::binary);
    if (!stream_) fail(last_cause());
  }

  /// @name Lifetime
  /// @{

  /// It cannot be copied. Without a `commit`, the destructor removes what was written.
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() { discard(); }
  /// @}

  /// Where to write, until `commit`.
  std::ostream& stream() { return stream_; }

  /// The file that holds the bytes until `commit`, for a signal handler to remove; or empty.
  std::filesystem::path temporary_path() const { return temporary_; }

  /// Ends the writing, and throws InputError if any of it failed. Of several files that belong
  /// together, close all before the first `commit`.
  void close() {
    if (stream_.is_open()) stream_.close();
    if (!stream_) fail(last_cause());
  }

  /// Closes the file and puts it in place; call it once. If that throws, an existing file stays as
  /// it was.
  void commit() {
    close();
    std::error_code error;
    if (!temporary_.empty()) std::filesystem::rename(temporary_, target_, error);
    if (error) fail(error.message());
    temporary_.clear();
  }

 private:
  static std::string last_cause() {
    return std::generic_category().message(errno != 0 ? errno : EIO);
  }

  void create_temporary() {
    for (int attempt = 0; temporary_.empty(); ++attempt) {
      const auto path = target_.parent_path() / (".lambda-at-" + std::to_string(attempt) + ".tmp");
      if (std::FILE* const file = std::fopen(path.c_str(), "wbx")) {
        std::fclose(file);
        temporary_ = path;
      } else if (errno != EEXIST) {
        fail(last_cause());
      }
    }
  }

  void discard() {
    std::error_code ignored;
    if (!temporary_.empty()) std::filesystem::remove(temporary_, ignored);
    temporary_.clear();
  }

  [[noreturn]] void fail(const std::string& cause) {
    discard();
    throw InputError(name_ + ": cannot write it: " + cause);
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::ofstream stream_;
};

}  // namespace lambda_at
