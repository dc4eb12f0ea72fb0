#include <nlohmann/json.hpp>

#include <lambda_at/base/version.hpp>

#include "support/catch.hpp"
#include "support/families.hpp"
#include "support/workspace.hpp"

using nlohmann::json;

namespace {

struct Inputs : Workspace {
  Inputs() {
    write_facets("klein.txt", families::facets_of(lambda_at::spaces::klein_bottle()));
    write_facets("band.txt", families::facets_of(lambda_at::spaces::moebius_band()));
    write("circle.txt", "b a\nb c\na c\n");
    // A grey ring round a dark pixel, with a bright one at a corner.
    write("ring.pgm", "P2 4 4 9\n5 5 5 0\n5 1 5 0\n5 5 5 0\n0 0 0 9\n");
  }

  void write_facets(const std::string& name, const families::Facets& facets) const {
    std::string text;
    for (const auto& facet : facets) {
      for (const int vertex : facet) text += std::to_string(vertex) + " ";
      text += '\n';
    }
    write(name, text);
  }

  std::string text(const std::string& arguments) const {
    const Outcome outcome = run(arguments);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome.out;
  }

  json ask(const std::string& arguments) const { return json::parse(text(arguments + " --json")); }

  void check_refused(const std::string& arguments, int status, const std::string& cause) const {
    const Outcome outcome = run(arguments);
    CAPTURE(arguments);
    CHECK(outcome.status == status);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, mentions(cause));
  }
};

}  // namespace

TEST_CASE_METHOD(Inputs, "homology is the default, and prints the groups first") {
  CHECK(text("klein.txt") == "H0 = Z\nH1 = Z + Z/2\nH2 = 0\n");
  CHECK(text("--ring Q - < klein.txt") == "H0 = Q\nH1 = Q\nH2 = 0\n");
  CHECK(text("homology klein.txt --ring 2 --reduced") ==
        "reduced H0 = 0\nreduced H1 = (Z/2)^2\nreduced H2 = Z/2\n");
  CHECK(text("band.txt --relative boundary") == "H0 = 0\nH1 = Z/2\nH2 = 0\n");
  write("rim.txt", "0 2\n2 4\n4 1\n1 3\n3 0\n");
  CHECK(text("band.txt --relative rim.txt") == text("band.txt --relative boundary"));
  CHECK(ask("klein.txt") == json::parse(R"({"ring": "Z", "reduced": false, "homology": [
      {"degree": 0, "betti": 1, "torsion": []}, {"degree": 1, "betti": 1, "torsion": ["2"]},
      {"degree": 2, "betti": 0, "torsion": []}]})"));
}

TEST_CASE_METHOD(Inputs, "generators come in the file's labels, as many as are asked for") {
  CHECK(
      ask("circle.txt --generators")["homology"][1]["generators"] ==
      json::parse(
          R"([{"order": "0", "cycle": [[["a", "b"], "1"], [["a", "c"], "-1"], [["b", "c"], "1"]]}])"));
  const json loops = ask("klein.txt --cocycles")["homology"][1]["generators"];
  REQUIRE(loops.size() == 2);
  CHECK(!loops[0].contains("witness"));
  CHECK(loops[1]["order"] == "2");
  CHECK(loops[1]["witness"].size() == 18);
  CHECK(loops[1]["cocycle"][0][0][0].is_number());

  const json few = ask("klein.txt --degree 1 --limit 1")["homology"];
  CHECK(few[0]["generators"].empty());
  CHECK(few[1]["generators"].size() == 1);
  CHECK(ask("klein.txt --generators --ring Q")["homology"][1]["generators"].size() == 1);
  CHECK_THAT(text("circle.txt --generators"),
             mentions("H1, generator 1 of 1\n  cycle: [a, b] - [a, c] + [b, c]\n"));
}

TEST_CASE_METHOD(Inputs, "the model and Algorithm 3") {
  const json model = ask("model klein.txt --verify");
  CHECK(model["lambda"] == "2");
  CHECK(model["betti"] == json{1, 1, 0});
  CHECK(model["primes"] ==
        json::parse(R"([{"prime": "2", "betti": [1, 2, 1], "count": [0, 1, 0]}])"));
  CHECK(model["verified"] == "every cell");
  CHECK(ask("model klein.txt --ring 2 --verify")["betti"] == json{1, 2, 1});
  CHECK(ask("model klein.txt --ring Q --verify")["lambda"] == "1");
  CHECK_THAT(text("model klein.txt --ring Q --maps"), mentions("1/2 ["));
  CHECK(ask("model circle.txt --maps")["maps"]["g"][0] ==
        json::parse(R"([[0, 0], [[["a"], "1"]]])"));

  write("row.sms", "1 2 M\n1 1 2\n1 2 3\n0 0 0\n");
  CHECK(ask("model row.sms")["lambda"] == "2");
  CHECK(ask("model row.sms")["primes"].empty());
  CHECK(ask("model row.sms --minimal")["lambda"] == "1");

  write_facets("sum.txt", families::sum_complex(101));
  CHECK(ask("model sum.txt")["primes"].back().contains("composite"));
  write_facets("large.txt", families::cone(5000));
  CHECK_THAT(text("model large.txt --verify"), mentions("random chains"));
}

TEST_CASE_METHOD(Inputs, "the options for images") {
  const auto betti = [&](const std::string& options) {
    std::vector<int> streamed;
    const json groups = ask("ring.pgm " + options)["homology"];
    for (const json& group : groups) streamed.push_back(group["betti"]);
    CHECK(ask("model ring.pgm --verify " + options)["betti"] == json(streamed));
    return streamed;
  };
  CHECK(betti("") == std::vector{1, 0, 0});
  CHECK(betti("--threshold 5") == std::vector{1, 1, 0});
  CHECK(betti("--threshold 5 --connectivity face") == std::vector{2, 1, 0});
  CHECK(betti("--threshold 5 --invert") == std::vector{2, 0, 0});
  CHECK(betti("--below 1 --periodic 0") == std::vector{2, 1, 0});
  CHECK(betti("--label 9") == std::vector{1, 0, 0});
  CHECK(betti("--label 1,9") == std::vector{2, 0, 0});
  CHECK(betti("--threshold 5 --connectivity 4") == std::vector{2, 1, 0});
  CHECK(betti("--threshold 5 --connectivity 8") == std::vector{1, 1, 0});
  check_refused("ring.pgm --connectivity 18", 2, "an edge brings its corners");
  check_refused("ring.pgm --label 1,,2", 2, "--label takes numbers");
  check_refused("ring.pgm --label 1 --below 2", 2, "--label cannot go with");
  CHECK(betti("--threshold 0 --periodic all") == std::vector{1, 2, 1});
  CHECK(betti("--label 5 --relative boundary") == std::vector{0, 1, 1});
  CHECK(ask("ring.pgm --label 9 --generators")["homology"][0]["generators"][0]["cycle"][0][0] ==
        json{6, 6});
}

TEST_CASE_METHOD(Inputs, "the exit status tells what went wrong") {
  write("empty.txt", "");
  check_refused("missing.txt", 1, "missing.txt: No such file");
  check_refused("model empty.txt", 1, "empty.txt: the file is empty");
  check_refused("band.txt --relative klein.txt", 1, "not a subcomplex");
  check_refused("", 2, "FILE");
  check_refused("klein.txt --frobnicate", 2, "--frobnicate");
  check_refused("klein.txt --maps", 2, "--maps");
  check_refused("klein.txt --threshold 3", 2, "--threshold is for images");
  check_refused("ring.pgm --periodic 2", 2, "--periodic");
  check_refused("ring.pgm --domain air", 2, "--domain");
  for (const std::string ring : {"0", "1", "-3", "91", "R"})
    check_refused("klein.txt --ring=" + ring, 2, ring + " is none");
  check_refused("klein.txt --max-facet-vertices 2", 3, "--max-facet-vertices");
  CHECK(run("klein.txt > /dev/full").status == 1);
}

TEST_CASE_METHOD(Inputs, "one line says what was read, and --quiet leaves only errors") {
  CHECK(run("circle.txt").err ==
        "lambda-at: circle.txt: a facet list (--format facets), 3 + 3 cells of dimension 0 to 1\n");
  CHECK(run("ring.pgm --quiet").err.empty());
  check_refused("missing.txt --quiet", 1, "No such file");
}

TEST_CASE_METHOD(Inputs, "the extension decides between two signatures") {
  // One triangle in binary STL, whose 80 free bytes open like a picture.
  std::string stl = "P2 4 4 9";
  stl.resize(80, ' ');
  stl.resize(84 + 50, '\0');
  stl[80] = 1;
  stl[84 + 24 + 3] = stl[84 + 36 + 7] = '\x40';
  write("triangle.stl", stl);
  CHECK(text("triangle.stl") == "H0 = Z\nH1 = 0\nH2 = 0\n");
}

TEST_CASE_METHOD(Inputs, "help, version, and no progress bar off a terminal") {
  CHECK_THAT(text("--help"),
             mentions("Examples:") && mentions("--threshold") && mentions("Exit status"));
  CHECK_THAT(text("model --help"), mentions("--verify"));
  CHECK(text("--version") == "lambda-at " + std::string(lambda_at::version) + "\n");
  write_facets("chess.txt", families::chessboard(6, 6));
  const Outcome alone = run("chess.txt --cocycles --limit 2 --threads 1");
  CHECK(alone.err.find('\r') == std::string::npos);
  CHECK(alone.out == run("chess.txt --cocycles --limit 2 --threads 2").out);
}
