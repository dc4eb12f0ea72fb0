#include <filesystem>
#include <set>

#include "fuzz/text_parsers.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace {

std::string mutated(std::string bytes, Random& random) {
  const std::vector<std::string> snippets{"[",
                                          "]",
                                          "(",
                                          "\"",
                                          ",",
                                          ";",
                                          "#",
                                          "\n",
                                          "\r",
                                          " ",
                                          "-",
                                          "0",
                                          "\\",
                                          ".5e",
                                          "999",
                                          "\xFF",
                                          "99999999999999999999"};
  for (int edits = random.between(1, 3); edits > 0; --edits) {
    const std::size_t at = random.below(bytes.size() + 1);
    const int kind = random.between(0, 9);
    if (kind == 0) {
      bytes.resize(at);
    } else if (kind < 4) {
      bytes.erase(at, random.below(4));
    } else if (kind < 6) {
      bytes.insert(at, bytes.substr(random.below(bytes.size() + 1), 8));
    } else {
      bytes.insert(at, random.pick(snippets));
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("a damaged text is read or refused by name, and what is read can be written") {
  namespace fs = std::filesystem;
  const fs::path seeds = LAMBDA_AT_SOURCE_DIR "/tests/fuzz/seeds";
  for (const auto& parser : text_parsers::all()) {
    Random random(1);
    int refused = 0;
    for (const fs::path& file :
         std::set<fs::path>(fs::directory_iterator(seeds / parser.first), {})) {
      const std::string seed = lambda_at::Input::open(file).read_all();
      CAPTURE(file);
      REQUIRE(text_parsers::accepts(parser.second, seed));
      for (int round = 0; round < 200; ++round) {
        const std::string bytes = mutated(seed, random);
        CAPTURE(bytes);
        REQUIRE_NOTHROW(refused += text_parsers::accepts(parser.second, bytes) ? 0 : 1);
      }
    }
    CHECK(refused > 0);
  }
}
