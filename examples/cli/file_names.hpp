#pragma once

#include <cctype>
#include <filesystem>
#include <string>

namespace cli {

inline std::string lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

/// In lower case, and the one before .gz if there is that.
inline std::string content_extension(const std::filesystem::path& file) {
  const std::filesystem::path name = lower_case(file.filename().string());
  return (name.extension() == ".gz" ? name.stem() : name).extension().string();
}

}  // namespace cli
