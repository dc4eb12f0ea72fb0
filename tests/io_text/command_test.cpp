#include "support/catch.hpp"
#include "support/gzipped.hpp"
#include "support/random.hpp"
#include "support/workspace.hpp"
#include "texts.hpp"

namespace {

Outcome run_on(const std::string& name, const std::string& bytes, const std::string& options = "") {
  const Workspace folder;
  folder.write(name, bytes);
  return folder.run(name + " " + options);
}

void check_refusal(const Outcome& outcome, int status, const std::string& message) {
  CHECK(outcome.status == status);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, mentions(message));
}

}  // namespace

TEST_CASE("the command tells each text format by its content, however it is saved") {
  const auto [format, bytes, group] = GENERATE(table<std::string, std::string, std::string>({
      {"facets", "1 2\n2 3\n1 3\n", "H1 = Z\n"},
      {"facets", "(1,2)\n(2,3)\n(1,3,4)\n", "H1 = Z\n"},
      {"facets", "{\"facets\": [[1,2],[2,3],[1,3]]}\n", "H1 = Z\n"},
      {"cub", "(0,0)\n(1,1)\n(0,2)\n(-1,1)\n", "H1 = Z\n"},
      {"cel", "[0,1]x[0]\n[0,1]x[1]\n[(0,0) (0,1)]\n[1]x[0,1]\n", "H1 = Z\n"},
      {"perseus-sparse", "2\n0 0 1\n1 1 1\n0 2 1\n-1 1 1\n", "H1 = Z\n"},
      {"sms", "1 2 M\n1 1 4\n1 2 6\n0 0 0\n", "H0 = Z/2\n"},
      {"mtx", "%%MatrixMarket matrix array real general\n1 2\n4.0\n6\n", "H0 = Z/2\n"},
      {"chn", "chain complex\ndimension 1\n# e = 2 * v\n", "H0 = Z/2\n"},
      {"json",
       R"({"format": "lambda-at chain complex", "version": 1, "cells": [{"name": 1, "degree": 1}]} )",
       "H1 = Z\n"},
  }));
  std::string windows = "\xEF\xBB\xBF";
  for (const char c : bytes) windows += c == '\n' ? "\r\n" : std::string(1, c);
  const std::u16string units(bytes.begin(), bytes.end());
  const Workspace folder;
  for (const std::string& saved :
       {bytes.substr(0, bytes.size() - 1), windows, utf16(u"\uFEFF" + units, std::endian::little),
        gzipped(utf16(units, std::endian::big))}) {
    folder.write("data", saved);
    const Outcome outcome = folder.run("- < data");
    CAPTURE(saved, outcome.err);
    CHECK_THAT(outcome.out, mentions(group));
    CHECK_THAT(outcome.err, mentions("standard input: ") && mentions("(--format " + format + ")"));
  }
}

TEST_CASE("a file that two formats fit needs an extension or --format") {
  const std::string pairs = "(1,2)\n(2,3)\n(1,3)\n";
  check_refusal(run_on("a.txt", pairs), 1,
                "a.txt: it could be a facet list or CHomP cubes; choose with --format facets or "
                "--format cub");
  check_refusal(run_on("a", "2\n1 2 3\n2 3 4\n"), 1, "--format facets or --format perseus-sparse");
  check_refusal(run_on("a", "1\n2\n3\n4\n"), 1, "a facet list or a Perseus dense grid");
  CHECK_THAT(run_on("a.SIM", pairs).out, mentions("H1 = Z\n"));
  CHECK_THAT(run_on("a.Cub.GZ", gzipped(pairs)).out, mentions("H1 = 0\n"));
  CHECK_THAT(run_on("a.cub", pairs, "--format facets").out, mentions("H1 = Z\n"));
  check_refusal(run_on("a", pairs, "--format cubes"), 2, "--format takes facets, edges");
  CHECK_THAT(Workspace().run("--help").out, mentions("perseus-sparse"));
}

TEST_CASE("a damaged file is refused by the reader that its extension names") {
  check_refusal(run_on("a.sim", "(1,2,3)\n(1,1,2)\n"), 1, "a.sim: line 2: facet [1, 1, 2]");
  check_refusal(run_on("a.cub", "(1,2,3)\n(1,2)\n"), 1, "a.cub: line 2: expected 3 coordinates");
  check_refusal(run_on("a.sms", "3 4"), 1, "a.sms: line 1: the file is cut off: expected");
  check_refusal(run_on("a.mtx", "%%Matrix"), 1, "a.mtx: line 1: expected %%MatrixMarket");
  check_refusal(run_on("a.chn", "chain"), 1, "a.chn: line 1: the file is cut off: expected");
  check_refusal(run_on("a.gz", gzipped("1 2\n").substr(0, 14)), 1, "expected more gzip data");
}

TEST_CASE("lone numbers with repeats are a short grid, and not vertices") {
  const Outcome outcome = run_on("a.txt", "2\n3\n3\n1\n1\n1\n");
  check_refusal(outcome, 1, "the file is cut off");
  CHECK_THAT(outcome.err, mentions("--format perseus"));
  CHECK(run_on("a.txt", "1\n2\n3\n").out == "H0 = Z^3\n");
}

TEST_CASE("--below chooses among sparse cubes, and is refused where there are no values") {
  const std::string ring = "2\n0 0 0.1\n1 1 0.1\n0 2 0.1\n-1 1 0.2\n";
  CHECK_THAT(run_on("a.pers", ring, "--below 0.1").out, mentions("H0 = Z\nH1 = 0\n"));
  CHECK_THAT(run_on("a.pers", ring, "--below 0.2").out, mentions("H0 = Z\nH1 = Z\n"));
  check_refusal(run_on("a.cub", "(0,0)\n", "--below 1"), 2, "--below is for images");
}

TEST_CASE("a missing, empty or binary file is refused") {
  check_refusal(Workspace().run("absent.txt"), 1, "absent.txt: No such file");
  check_refusal(run_on("a", ""), 1, "a: the file is empty");
  check_refusal(run_on("a", "\xEF\xBB\xBF"), 1, "a: the file is empty");
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    std::string noise;
    while (noise.size() < 100) noise += static_cast<char>(random.between(1, 255));
    check_refusal(run_on("a.txt", noise), 1, "a.txt: offset 0: binary data in no known format");
  }
}

TEST_CASE("a limit has its own status, and an option that raises it") {
  check_refusal(run_on("a", numbers_up_to(55)), 3, "limit is 24; --max-facet-vertices");
  check_refusal(run_on("a", std::string(500'000, '[')), 3, "limit of 256; --max-nesting");
  const std::string deep = std::string(300, '[') + "1" + std::string(300, ']');
  CHECK(run_on("a", deep, "--max-nesting 300").out == "H0 = Z\n");
  const std::string bomb = gzipped("1 2\n" + std::string(100'000, '\n'));
  check_refusal(run_on("a.gz", bomb, "--max-expanded-bytes 100000"), 3,
                "limit of 100000 bytes; --max-expanded-bytes");
  CHECK(run_on("a.gz", bomb, "--max-expanded-bytes 100004").status == 0);
  check_refusal(run_on("a", "(0,0,0)\n", "--max-cube-dimension 2"), 3, "--max-cube-dimension");
  check_refusal(run_on("a", "9 9 M\n0 0 0\n", "--max-empty-cells 9"), 3, "--max-empty-cells");
}

TEST_CASE("a skipped header is mentioned, and labels are printed as given but escaped") {
  const Outcome table = run_on("a.csv", "A circle;\nfirst;second\n1;2\n2;3\n3;1\n");
  CHECK(table.out == "H0 = Z\nH1 = Z\n");
  CHECK_THAT(table.err, mentions("a.csv: line 2: skipped the header \"first second\""));
  const std::string circle = "Ж \x1b[2J\n\x1b[2J 18446744073709551617\n18446744073709551617 Ж\n";
  for (const std::string options : {"--generators", "--generators --json"}) {
    const std::string out = run_on("a", circle, options).out;
    CHECK_THAT(out, mentions("Ж") && mentions("18446744073709551617") && !mentions("\x1b"));
  }
}
