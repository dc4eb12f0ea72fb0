// The command lines of earlier releases. Their programs are built by tests/CMakeLists.txt.

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>

#include "support/catch.hpp"
#include "support/workspace.hpp"

namespace {

/// Whether the output has all that was promised. In the promise, null stands for any value.
bool keeps(const nlohmann::json& promise, const nlohmann::json& output) {
  if (promise.is_primitive()) return promise.is_null() || promise == output;
  if (promise.type() != output.type()) return false;
  if (promise.is_array())
    return std::equal(promise.begin(), promise.end(), output.begin(), output.end(), keeps);
  for (const auto& field : promise.items()) {
    if (!output.contains(field.key()) || !keeps(field.value(), output[field.key()])) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("the command lines of release 1.0.0 keep their meaning") {
  const auto release = std::filesystem::path(LAMBDA_AT_SOURCE_DIR) / "tests/release_1_0_0";
  const Workspace workspace;
  std::filesystem::copy(release / "data", workspace.path(""),
                        std::filesystem::copy_options::recursive);
  const std::string prompt = "$ lambda-at ";
  std::ifstream commands(release / "commands.txt");
  int count = 0;
  for (std::string line, promise; std::getline(commands, line);) {
    if (!line.starts_with(prompt) || !std::getline(commands, promise)) continue;
    const Outcome outcome = workspace.run(line.substr(prompt.size()));
    CAPTURE(line, promise, outcome.status, outcome.out, outcome.err);
    if (promise.starts_with('{')) {
      CHECK(outcome.status == 0);
      CHECK(keeps(nlohmann::json::parse(promise),
                  nlohmann::json::parse(outcome.out, nullptr, false)));
    } else {
      CHECK(outcome.status == std::stoi(promise));
    }
    ++count;
  }
  CHECK(count > 50);
}
