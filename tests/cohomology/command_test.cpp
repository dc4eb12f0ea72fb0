#include <string>

#include "samples.hpp"
#include "support/catch.hpp"
#include "support/workspace.hpp"

using namespace samples;

namespace {

Outcome run_on(const SimplicialComplex& space, const std::string& options) {
  std::string text;
  for (const CellName& facet : space.facets()) {
    for (const Label& vertex : facet) text += vertex.to_string() + " ";
    text += "\n";
  }
  const Workspace workspace;
  workspace.write("space.txt", text);
  Outcome outcome = workspace.run("cohomology space.txt " + options);
  if (options.ends_with("--json")) std::erase(outcome.out, ' ');
  return outcome;
}

}  // namespace

TEST_CASE("the command prints cohomology groups") {
  CHECK(run_on(spaces::klein_bottle(), "").out == "H^0 = Z\nH^1 = Z\nH^2 = Z/2\n");
  CHECK(run_on(spaces::klein_bottle(), "--ring Q").out == "H^0 = Q\nH^1 = Q\nH^2 = 0\n");
  CHECK_THAT(run_on(spaces::klein_bottle(), "--reduced").out, mentions("reduced H^0 = 0\n"));
  CHECK(run_on(spaces::moebius_band(), "--relative boundary").out ==
        "H^0 = 0\nH^1 = 0\nH^2 = Z/2\n");
  CHECK_THAT(run_on(spaces::klein_bottle(), "--generators --json").out,
             mentions(R"("cohomology":[)") && mentions(R"({"order":"2","cocycle":[[[)") &&
                 mentions(R"("witness":[[[)"));
}

TEST_CASE("the command prints products, and HB1 over a field") {
  const SimplicialComplex plane = spaces::projective_plane();
  CHECK_THAT(run_on(plane, "--ring 2 --products").out,
             mentions("\n  x1_1 * x1_1 = x2_1\n") && mentions("\nHB1 = 1\n"));
  CHECK_THAT(
      run_on(plane, "--ring 2 --products --json").out,
      mentions(R"("products":[{"left":[1,0],"right":[1,0],"value":[[[2,0],"1"]]}],"hb1":1)"));
  CHECK_THAT(run_on(spaces::torus(), "--ring Q --hb1").out, mentions("HB1 = 1") && !mentions("*"));

  const SimplicialComplex space = projective_space(4);
  CHECK_THAT(run_on(space, "--products").out, mentions("x2_1 * x2_1 = x4_1") && !mentions("HB1"));
  CHECK_THAT(run_on(space, "--ring Q --products --json").out, mentions(R"("products":[],"hb1":0)"));
}

TEST_CASE("the command prints the form and the operations") {
  const SimplicialComplex sphere = spaces::sphere(2);
  CHECK_THAT(run_on(product(sphere, sphere), "--form").out,
             mentions("H^2: rank 2, signature 0, even, determinant -1\n"));
  CHECK_THAT(run_on(complex_projective_plane(), "--form --json").out,
             mentions(R"("form":{"degree":2,"rank":1,)") && mentions(R"("parity":"odd")"));
  CHECK_THAT(run_on(wedge(sphere, spaces::sphere(4)), "--form").err, mentions("not unimodular"));
  CHECK_THAT(run_on(suspension(complex_projective_plane()), "--ring 2 --squares").out,
             mentions("\n  Sq^2 x3_1 = x5_1\n"));
  CHECK_THAT(run_on(spaces::projective_plane(), "--ring 2 --bockstein --json").out,
             mentions(R"("bockstein":[{"shift":1,"of":[1,0],"value":[[[2,0],"1"]]}])"));
}

TEST_CASE("the command refuses what does not fit, and prints nothing") {
  for (const char* options : {"--hb1", "--form --ring 2", "--bockstein", "--squares --ring 3"}) {
    CAPTURE(options);
    const Outcome outcome = run_on(spaces::torus(), options);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions("needs") && mentions("--ring"));
  }
  const Outcome outcome = run_on(spaces::torus(), "--form --json");
  CHECK(outcome.status == 1);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, mentions("space.txt") && mentions("dimension 4k"));
}

TEST_CASE("the command says that a bare chain complex has no product") {
  const Workspace workspace;
  workspace.write("three.sms", "1 1 M\n1 1 3\n0 0 0\n");
  CHECK(workspace.run("cohomology three.sms").out == "H^0 = 0\nH^1 = Z/3\n");
  CHECK_THAT(workspace.run("cohomology three.sms --ring 3 --bockstein").out,
             mentions("beta x0_1 = x1_1"));
  const Outcome outcome = workspace.run("cohomology three.sms --products");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("three.sms is a bare chain complex"));
}
