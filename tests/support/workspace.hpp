#pragma once

#include <filesystem>
#include <string>

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder that is removed afterwards, in which the command can be run.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  std::filesystem::path path(const std::string& name) const { return folder_ / name; }
  std::filesystem::path write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;

  /// Runs lambda-at here. The arguments go through the shell, so `- < file` works.
  Outcome run(const std::string& arguments) const;
  /// Its path, for a line that goes on after a semicolon.
  static std::string command();

 private:
  std::filesystem::path folder_;
};
