#include <lambda_at/io/facets.hpp>
#include <set>
#include <sstream>

#include "support/catch.hpp"
#include "support/random.hpp"
#include "texts.hpp"

using namespace lambda_at;

namespace {

using FacetSet = std::set<CellName>;

struct FacetsRead {
  FacetSet facets;
  std::string remarks;
};

FacetsRead facets_from(Input input, const ReadLimits& limits = {}) {
  FacetsRead result;
  const auto listen = [&](const std::string& remark) { result.remarks += remark + "\n"; };
  const auto facets = SimplicialComplex(read_facets(std::move(input), limits, listen)).facets();
  result.facets.insert(facets.begin(), facets.end());
  return result;
}

FacetSet facets_in(const std::string& bytes) { return facets_from(text(bytes)).facets; }

const FacetSet kite{{1, 2, 3}, {3, 4}};

}  // namespace

TEST_CASE("facets on lines are read as people save them") {
  const auto bytes = GENERATE(
      as<std::string>(), "1 2 3\n3 4\n", "1 2 3\r\n3 4\r\n", "1 2 3\r3 4\r", "3 2 1\n4 3",
      "\xEF\xBB\xBF"
      "1 2 3\n3 4\n",
      "\n  1  2\t3 \n\n3 4\n\x1A", "1,2,3\n,,\n3,4,\n", "1;2;3\n3;4;\n;;\n", "1\t2\t3\n3\t4\t\n",
      ";1;2;3\n;3;4;\n", "\"1\",\"2\",\"3\"\n\"3\",\"4\",\"\"\n", "1, 2, 3\n3, 4\n",
      "'1','2','3'\n'3','4'\n", "\"1 2 3\"\n\"3 4\"\n", "1 2 3;\n3 4;\n", "sep=;\n1;2;3\n3;4\n",
      "1.000000000000000000e+00 2.000000000000000000e+00 3.000000000000000000e+00\n3.0 +4\n",
      "# caf\xE9 [7]\n1 2 3 # a triangle\n% too\n; too\n3 4\n", "1\xC2\xA0 2 3\n3 4\n",
      "1 2 3\n3 4\n3 2 1\n1 2\n4\n", "1 2 3 {}\n3 4 {}\n");
  CAPTURE(bytes);
  const FacetsRead read = facets_from(text(bytes));
  CHECK(read.facets == kite);
  CHECK(read.remarks.empty());
  CHECK(facets_from(piped(bytes, 1)).facets == kite);
}

TEST_CASE("facets in brackets are read as programs print them") {
  const auto bytes = GENERATE(
      as<std::string>(), "[[1,2,3],[3,4]]", "# H=(Z) [1]\nfacets:=[ [ 1, 2, 3 ],\n [ 3, 4 ] ];\n",
      "facets :=\n[ [ 1 .. 3 ], [3..4] ];;", "n := 4; c := SC([[1,2,3],[3,4]]);",
      "[(1, 2, 3), (3, 4), (4,), ()]", "{{1,2,3},{3,4}}",
      "[frozenset({1, 2, 3}), frozenset({3, 4})]",
      "K = SimplicialComplex([[1,2,3],[3,4]], maximality_check=False)", "[[1 2 3]\n [3 4]]",
      "[(np.int64(1), np.int64(2), np.int64(3)), (3., 4.)]", "[1,2,3]\n[3,4]\n", "(1,2,3);(3,4)",
      "\n; 5--6 (7,8)\n(1,2,3) ; a triangle\n(3,4)\n", "A kite\n[[1,2,3],[3,4]]",
      "(1,2,3)\n(3,4) ;(4,5)\n", "return [[3, 2 .. 1], [3, 4]];",
      "rec( facets := [[1,2,3],[3,4]], name := \"kite\" )", "{\"facets\"\n:\n[[1,2,3],[3,4]]}",
      R"({"edges": [[1, 2], [3, 4]], "triangles": [[1, 2, 3]]})",
      R"({"triangles": [[1, 2, 3]], "edges": [[1, 2], [3, 4]]})",
      R"({"name": "kite", "vertices": [1, 2, 3, 4, 5], "facets": [[1, 2, 3], [3, 4]], "n": 5})");
  CAPTURE(bytes);
  CHECK(facets_in(bytes) == kite);
  CHECK(facets_from(piped(bytes, 1)).facets == kite);
  CHECK(facets_in("[]").empty());
}

TEST_CASE("brackets keep the habits of GAP and Python") {
  CHECK(facets_in("[[1, 3 .. 7]]") == FacetSet{{1, 3, 5, 7}});
  CHECK(facets_in("[[1, 23\\\n4], [5\\\n, 6]]") == FacetSet{{1, 234}, {5, 6}});
  CHECK(facets_in("[(u'a b', u'c')]") == FacetSet{{"a b", "c"}});
}

TEST_CASE("what may be a mistake in a list of facets is mentioned") {
  const auto remarks = [](const std::string& bytes) { return facets_from(text(bytes)).remarks; };
  CHECK_THAT(remarks("1 2 3\n3 4 -1\n"), mentions("line 2: read -1 as a vertex"));
  CHECK(remarks("-2 -1\n-1 0\n").empty());
  CHECK_THAT(remarks("(1,2) ; (2,3)\n"), mentions("line 1: a semicolon"));
  CHECK_THAT(remarks(R"({"facets": [[1, 2]], "quads": [[1, 2, 3, 4]]})"),
             mentions("under \"quads\""));
}

TEST_CASE("a header is skipped with a remark") {
  const auto bytes = GENERATE(
      as<std::string>(), "a,b,c\n1,2,3\n3,4,\n", "Vertex 1;Vertex 2;Vertex 3\n1;2;3\n3;4\n",
      "A kite, with 4 vertices\n1 2 3\n3 4\n", "Table 1\n1 2 3\n3 4\n", "Kite 4\n1 2 3\n3 4\n",
      "My kite,,\n,,\nv1,v2,v3\n1,2,3\n3,4,\n", "vertex 1 vertex 2 vertex 3\n1 2 3\n3 4\n",
      ",0,1,2\n0,1,2,3.0\n1,3,4,\n", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2,3\n\"2\",3,4,\n",
      "id,v1,v2,v3\n7,1,2,3\n8,3,4\n", ",a,b,c\n0,1,2,3\n1,3,4,\n", "id,n1,n2,n3\n7,1,2,3\n8,3,4\n",
      "\"X1\" \"X2\" \"X3\"\n\"1\" 1 2 3\n\"2\" 3 4 NA\n", ",My kite,\n1,2,3\n3,4,\n",
      "id1,id2,id3\n1,2,3\n3,4,\n", "Index of facets\n1 2 3\n3 4\n");
  CAPTURE(bytes);
  const FacetsRead read = facets_from(text(bytes));
  CHECK(read.facets == kite);
  CHECK_THAT(read.remarks, mentions("f: line 1: skipped the header"));
  CHECK(facets_in("Roads,\nsource,target\nNew York,Oslo\n") == FacetSet{{"New York", "Oslo"}});
  CHECK(facets_in("v1,v2\na,b\nb,c\n") == FacetSet{{"a", "b"}, {"b", "c"}});
}

TEST_CASE("a facet of words is not taken for a header") {
  CHECK(facets_in("a b c\n") == FacetSet{{"a", "b", "c"}});
  CHECK(facets_in("a b\nb c\n1 2\n") == FacetSet{{"a", "b"}, {"b", "c"}, {1, 2}});
  CHECK(facets_in("v1 v2\nv3 v4\n") == FacetSet{{"v1", "v2"}, {"v3", "v4"}});
  CHECK(facets_in("v1 v2\nw1 w2\n") == FacetSet{{"v1", "v2"}, {"w1", "w2"}});
  CHECK(facets_in("node1 node2\nnode3 node4\n").size() == 2);
  CHECK(facets_in("a b\nv1 v2\nx y\n").size() == 3);
  CHECK(facets_in("a b\n1 2\n2 a\n") == FacetSet{{"a", "b"}, {1, 2}, {2, "a"}});
  const FacetsRead cone = facets_from(text("apex 1 2\n2 3\n"));
  CHECK(cone.facets == FacetSet{{1, 2, "apex"}, {2, 3}});
  CHECK_THAT(cone.remarks, mentions("line 1: read \"apex 1 2\" as a facet"));
  CHECK_THAT(facets_from(text("1,2\n2,3\n3,1\nTotal,6\n")).remarks, mentions("line 4: read"));
}

TEST_CASE("nan after numbers is an empty cell") {
  const FacetsRead read = facets_from(text("3.0 4.0 nan\n1.0 2.0 3.0\n4 NA NA\n"));
  CHECK(read.facets == kite);
  CHECK(read.remarks == "f: line 1: took nan after numbers for an empty cell\n");
  CHECK(facets_in("EU NA\n") == FacetSet{{"EU", "NA"}});
}

TEST_CASE("labels are kept as given") {
  CHECK(facets_in("α Ж 北\n") == FacetSet{{"α", "Ж", "北"}});
  CHECK(facets_in("18446744073709551617 18446744073709551616 -5 9223372036854775807\n") ==
        FacetSet{{-5, INT64_MAX, "18446744073709551616", "18446744073709551617"}});
  CHECK(facets_in("1.8446744073709551617e+19 0\n") == FacetSet{{0, "18446744073709551617"}});
  CHECK(facets_in("1 01 3e5 C# v'\n") == FacetSet{{1, "01", "3e5", "C#", "v'"}});
  CHECK(facets_in("\"a,\"\"b\"\"\",\"2.5\"\n") == FacetSet{{"2.5", "a,\"b\""}});
  CHECK(facets_in(R"([['a]', "\u00e9\ud83d\ude00\n"]])") == FacetSet{{"a]", "é😀\n"}});
  CHECK(facets_in("\x1b[31mred blue\n") == FacetSet{{"\x1b[31mred", "blue"}});
}

TEST_CASE("a long list gives the same facets and lines wherever the buffer ends") {
  const std::string end = GENERATE(as<std::string>(), "\n", "\r\n");
  std::string bytes;
  FacetSet path;
  for (int i = 0; i < 9000; ++i) {
    bytes += std::to_string(i) + " " + std::to_string(i + 1) + (i % 100 == 0 ? ".0" : "") + end;
    path.insert({i, i + 1});
  }
  CHECK(facets_from(piped(bytes, 7)).facets == path);
  CHECK_THROWS_WITH(read_facets(piped(bytes + "5 6 5" + end, 1001)), mentions("f: line 9001: "));
}

TEST_CASE("a bad facet list is refused with its line and cause") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {"1 2\n3 4 3\n", "line 2: facet [3, 4, 3] has the vertex 3 twice"},
      {"[[1,2],\n[a,b,a]]", "line 2: facet [a, b, a] has the vertex a twice"},
      {"1 2\n2 2.5\n", "line 2: the vertex \"2.5\" is not an integer"},
      {"f:=[[1,2],\n[2,3]", "line 2: the file is cut off: expected ] for the bracket of line 1"},
      {"[['a", "line 1: the file is cut off: expected a closing quote"},
      {"1,2\n\"3,4\n", "line 2: expected a closing quote"},
      {"# only a comment\n", "line 2: the file is cut off: expected a facet"},
      {"v1,v2,v3\n", "expected a facet"},
      {"[[1,2),[2,3]]", "line 1: expected ], found \")\""},
      {"[[1,2],3]", "line 1: a list has both vertices and lists"},
      {"[[1,2],[2,3]]\n[[4,5],[5,6]]", "line 2: expected one list of facets"},
      {"[((0,2),(0,1)), ((0,1),(1,2))]", "a vertex that is a tuple needs quotes"},
      {"[[1 2 ... 9]]", "expected a range"},
      {"[range(3)]", "expected a list in brackets, found \"3\""},
      {R"({"points": [[1, 2]]})", "under the key \"facets\""},
      {"1 2\n[2, 3]\n", "line 2: the vertex \"[2\" has a lone bracket"},
      {"source,target,weight\n1,2,7\n", "line 1: the column \"weight\" seems to hold no vertices"},
      {"u,v,weight\n1,2,7\n", "line 1: the column \"weight\""},
      {",u,v,weight\n0,1,2,7\n", "line 1: the column \"weight\""},
      {"[[1, 2, null]]", "expected a vertex, found \"null\""},
      {"[[Infinity, 2]]", "expected a vertex, found \"Infinity\""},
      {"[[1, 3 .. 6]]", "expected a range"},
      {"vertices = [1, 2, 3]\nedges = [(1, 2)]\n", "line 2: expected one list of facets"},
      {R"({"facets": [{"nodes": [1, 2]}]})", "found an object"},
      {R"({"facets": {"0": [1, 2]}})", "found an object"},
      {"0,1 0,2\n", "line 1: both blanks and commas separate numbers"},
      {"1,2\n#REF!,3\n", "line 2: expected a value, found \"#REF!\""},
      {std::string("1 2\n\0\0\0", 7), "found binary data"},
  }));
  CAPTURE(bytes);
  CHECK_THROWS_AS(facets_in(bytes), InputError);
  CHECK_THROWS_WITH(facets_in(bytes), mentions("f: line ") && mentions(message));
}

TEST_CASE("a facet list keeps to its limits") {
  for (const std::string& bytes :
       {numbers_up_to(55), "[[" + numbers_up_to(55, ",") + "]]", std::string("[[1..55]]")}) {
    CHECK_THROWS_AS(facets_in(bytes), LimitError);
    CHECK_THROWS_WITH(facets_in(bytes),
                      mentions("55 vertices, and the limit is 24; `max_facet_vertices`"));
  }
  CHECK_THROWS_WITH(facets_in("1 2\n2 3\n" + numbers_up_to(25) + "\n"),
                    mentions("line 3: a facet has 25"));
  CHECK_THROWS_WITH(facets_in(numbers_up_to(5000)), mentions("over 256 vertices"));
  CHECK_NOTHROW(read_facets(text(numbers_up_to(25)), {.max_facet_vertices = 25}));
  const std::string deep = std::string(500'000, '[') + "1" + std::string(500'000, ']');
  CHECK_THROWS_WITH(facets_in(deep), mentions("limit of 256; `max_nesting`"));
  CHECK(facets_from(text(deep), {.max_nesting = 500'000}).facets == FacetSet{{1}});
}

TEST_CASE("written facets are read back the same") {
  const CellName labels{0,     -7,   INT64_MAX, "18446744073709551616", "1",    "a b", "#",   "",
                        "\"]", "\\", "x\ny",    std::string(1, '\0'),   "\x1b", "北",  "\xE9"};
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    FacetList list;
    CellName choice(labels.begin(), seed % 2 == 0 ? labels.end() : labels.begin() + 3);
    for (int count = random.between(0, 5); count > 0; --count) {
      random.shuffle(choice);
      list.add(CellName(choice.begin(), choice.begin() + random.between(1, 3)));
    }
    const SimplicialComplex complex(std::move(list));
    std::ostringstream out;
    write_facets(out, complex);
    CAPTURE(seed, out.str());
    CHECK(SimplicialComplex(read_facets(text(out.str()))).facets() == complex.facets());
    CHECK(out.str().find('\x1b') == std::string::npos);
  }
  std::ostringstream out;
  write_facets(out, {{3, 2, 1}, {4, 3}});
  CHECK(out.str() == "1 2 3\n3 4\n");
}
