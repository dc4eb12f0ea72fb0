#pragma once

// A file may name other files. Every such name passes through here.

#include <algorithm>
#include <filesystem>
#include <string>
#include <system_error>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

/// Throws LimitError, whether or not the path exists, if it leads out of `limits.confine`.
inline void require_confined(const std::string& file, const std::filesystem::path& path,
                             const ReadLimits& limits) {
  namespace fs = std::filesystem;
  if (limits.confine.empty()) return;
  std::error_code no_path;
  const fs::path target = fs::weakly_canonical(fs::current_path() / path, no_path);
  std::string folders;
  for (const fs::path& allowed : limits.confine) {
    std::error_code no_folder;
    const fs::path folder = fs::canonical(allowed, no_folder);
    if (!no_folder && !no_path &&
        std::mismatch(folder.begin(), folder.end(), target.begin(), target.end()).first ==
            folder.end())
      return;
    folders.append(folders.empty() ? "" : " and ").append(allowed.string());
  }
  throw LimitError(file + ": it leads to " + detail::quoted(path.filename().string()) +
                   " outside " + folders + ", which `confine` forbids");
}

/// The path of a name that a file mentions, if that is a regular file, and otherwise an empty one.
/// A pipe or a device could block for ever.
inline std::filesystem::path named_file_if_any(const std::string& file, const std::string& name,
                                               const ReadLimits& limits) {
  if (name.find('\0') != std::string::npos) return {};
  const auto path = std::filesystem::path(file).parent_path() / name;
  require_confined(file, path, limits);
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) ? path : std::filesystem::path();
}

/// The same, but it throws InputError if there is none.
inline std::filesystem::path named_file(const std::string& file, const std::string& name,
                                        const ReadLimits& limits) {
  auto path = named_file_if_any(file, name, limits);
  if (!path.empty()) return path;
  throw InputError(file + ": expected the data in " + detail::quoted(name) +
                   ", found no such file, or no regular one");
}

}  // namespace lambda_at::detail
