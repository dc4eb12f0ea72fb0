// Nothing is lost, and text stays text.

#include <sys/stat.h>

#include <filesystem>

#include "support/catch.hpp"
#include "support/workspace.hpp"

TEST_CASE("no output is replaced unless all can be written") {
  const Workspace folder;
  folder.write("circle", "1 2\n2 3\n1 3\n");
  folder.write("a.csv", "old");
  std::filesystem::create_symlink("/dev/full", folder.path("b.csv"));
  const Outcome outcome = folder.run("circle --output a.csv --output b.csv");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions("b.csv: cannot write it"));
  CHECK(folder.read("a.csv") == "old");
}

TEST_CASE("an output does not replace the file on standard input") {
  const Workspace folder;
  folder.write("a.csv", "1,2\n");
  CHECK(folder.run("- --output a.csv < a.csv").status == 2);
  CHECK(folder.read("a.csv") == "1,2\n");
}

TEST_CASE("a signal leaves no temporary file") {
  const Workspace folder;
  REQUIRE(mkfifo(folder.path("pipe").c_str(), 0600) == 0);
  // The shell's end of the pipe opens once the command, which has made its output, opens the other.
  folder.run("--version; " + Workspace::command() +
             " pipe --output a.csv & exec 3> pipe; ls -A > before; kill $!; wait; ls -A > after");
  CHECK_THAT(folder.read("before"), mentions(".tmp"));
  CHECK_THAT(folder.read("after"), !mentions(".tmp") && !mentions("a.csv"));
}

TEST_CASE("no label steers the terminal") {
  const Workspace folder;
  folder.write(
      "f",
      "a\x1b[1m b\u009B\nb\u009B c\xE2\x80\xAE\nc\xE2\x80\xAE a\x1b[1m\n");  // NOLINT(misc-misleading-bidirectional)
  folder.write("twice", "x\u009B x\u009B\n");
  for (const char* arguments : {"f --generators", "f --cocycles --json", "model f --maps",
                                "cohomology f --generators --products", "twice"}) {
    const Outcome outcome = folder.run(arguments);
    CHECK_THAT(outcome.out + outcome.err, mentions("\\u009b") && !mentions("\x1b") &&
                                              !mentions("\x9b") && !mentions("\xE2\x80"));
  }
}

TEST_CASE("names in Latin-1 stay apart in JSON") {
  const Workspace folder;
  folder.write("f.chn", "chain complex\ndimension 0\n# \xE4 = 0\n# \xF6 = 0\n");
  CHECK_THAT(folder.run("f.chn --generators --json").out, mentions("\"ä\"") && mentions("\"ö\""));
}

TEST_CASE("the empty space has a reduced class in degree -1") {
  const Workspace folder;
  folder.write("none", "[]");
  folder.write("dark.pbm", "P1 1 1 0");
  folder.write("dot.pbm", "P1 1 1 1");
  CHECK(folder.run("none --reduced").out == "reduced H-1 = Z\n");
  CHECK_THAT(folder.run("cohomology none --reduced --ring 3").out, mentions("H^-1 = Z/3"));
  for (const std::string more : {"", " --generators"}) {
    CHECK_THAT(folder.run("dark.pbm --reduced --json" + more).out,
               mentions(R"([{"degree": -1, "betti": 1)"));
    CHECK_THAT(folder.run("dot.pbm --reduced" + more).out, !mentions("Z"));
  }
}

TEST_CASE("a code that is a complex only modulo 2 needs that ring") {
  const Workspace folder;
  folder.write("f",
               "chain complex\ndimension 1\n# a = v\n# b = v\n# c = 0\ndimension 2\n# f = a + b\n");
  CHECK_THAT(folder.run("f").err, mentions("only modulo 2, so give --ring 2"));
  CHECK(folder.run("f --ring 2").out == "H0 = 0\nH1 = Z/2\nH2 = 0\n");
  CHECK_THAT(folder.run("model f --ring 2 --verify").out, mentions("Verified"));
  CHECK(folder.run("cohomology f --ring 2 --bockstein").status == 2);
}
