#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/workspace.hpp"

using nlohmann::json;

TEST_CASE("smith prints the factors, and on request the transforms and the kernel") {
  const Workspace workspace;
  workspace.write("a.txt", "[[2, 0, 0], [0, 3, 0]]");
  CHECK(json::parse(workspace.run("smith a.txt --json").out) ==
        json::parse(R"({"rows": 2, "columns": 3, "rank": 2, "factors": ["1", "6"]})"));

  const json form = json::parse(workspace.run("smith a.txt --json --transforms --kernel").out);
  CHECK(form["kernel"] == json::parse(R"([[2, 0, "1"]])"));
  const int a[2][3] = {{2, 0, 0}, {0, 3, 0}};
  std::vector<std::vector<int>> d(2, std::vector<int>(3));
  for (const json& u : form["U"]) {
    for (const json& v : form["V"]) {
      d[u[0]][v[1]] += std::stoi(u[2].get<std::string>()) * a[u[1].get<int>()][v[0].get<int>()] *
                       std::stoi(v[2].get<std::string>());
    }
  }
  CHECK(d == std::vector<std::vector<int>>{{1, 0, 0}, {0, 6, 0}});
  CHECK((form.contains("U_inverse") && form.contains("V_inverse")));
}

TEST_CASE("smith solves, or says why it cannot") {
  const Workspace workspace;
  workspace.write("a.csv", "2,0\n0,3\n2,3\n");
  const auto solved = [&](const std::string& b) {
    workspace.write("b.txt", b);
    return json::parse(workspace.run("smith a.csv --solve b.txt --json").out);
  };
  CHECK(solved("4 9 13")["solution"] == json::parse(R"(["2", "3"])"));
  CHECK(solved("4\n9\n12\n")["modulus"] == "0");
  CHECK(solved("1 3 4")["modulus"] == "6");
  CHECK(solved("1 3 4")["solvable"] == false);

  workspace.write("b.txt", "1 2");
  const auto refused = workspace.run("smith a.csv --solve b.txt");
  CHECK(refused.status == 1);
  CHECK(refused.err.find("b.txt: b has 2 entries, and the matrix has 3 rows") != std::string::npos);
}

// A limit on the process breaks AddressSanitizer, which the tests have when clang builds them.
#if !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
TEST_CASE("a lack of memory ends the command with status 3, inside GMP too") {
  const Workspace workspace;
  // The transforms of this band hold millions of long numbers.
  std::string band = "3000 3000 M\n";
  for (int i = 1; i <= 3000; ++i) {
    for (int j = std::max(i - 1, 1); j <= std::min(i + 1, 3000); ++j)
      band += std::to_string(i) + ' ' + std::to_string(j) + (i == j ? " 1000000000\n" : " 1\n");
  }
  workspace.write("band.sms", band + "0 0 0\n");
  for (const char* size : {"100M", "130M"}) {
    const auto stopped = workspace.run(std::string("smith band.sms --transforms --memory ") + size);
    CHECK(stopped.status == 3);
    CHECK(stopped.err.find("out of memory") != std::string::npos);
    CHECK(stopped.out.empty());
  }
  CHECK(workspace.run("smith band.sms --memory 200M").status == 0);
}
#endif
