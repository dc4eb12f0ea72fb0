#include <set>

#include "opened.hpp"

using namespace lambda_at;

namespace {

using FacetSet = std::set<CellName>;

FacetSet facets_of(const std::string& bytes, const OpenOptions& options = {},
                   const std::string& name = "f") {
  const auto facets = std::get<SimplicialComplex>(opened(name, bytes, options).content).facets();
  return {facets.begin(), facets.end()};
}

/// As simpcomp saves a count, and a text or a number.
std::string counted(const std::string& digits) { return static_cast<char>(digits.size()) + digits; }
std::string pickled(const std::string& tag, const std::string& text) {
  return tag + counted({"0123456789ABCDEF"[text.size()]}) + text;
}

}  // namespace

TEST_CASE("text that may be something else is refused with the option that settles it") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>({
      {"1 2 5.0\n2 3 7.0\n1 3 5.0\n", "weights or other data; leave it out with `columns=0,1`"},
      {"1 2 40\n2 3 70\n1 3 55\n", "the last column looks like weights"},
      {"a b 1\nb c 1\na c 1\n", "the last column looks like weights"},
      {"1,2,road\n2,3,rail\n1,3,road\n", "the last column"},
      {"[(1, 2, 5.0), (2, 3, 7.0), (1, 3, 5.0)]", "`columns=0,1`"},
      {"i,j,cost\n1,2,4\n2,3,5\n1,3,6\n", "the last column looks like weights"},
      {"% sym weighted\n1 2 4\n2 3 5\n1 3 6\n", "the last column looks like weights"},
      {"# id a b\n7 1 2\n9 2 3\n8 1 3\n", "the first column looks like the names of the rows"},
      {"1 7 8\n2 8 9\n3 9 7\n", "row numbers; leave it out with `columns=1,2`"},
      {"t1 7 8\nt2 8 9\nt3 9 7\n", "the names of the rows"},
      {"  0 1\n0 7 8\n1 8 9\n2 9 7\n", "`skip_lines=1` `columns=1,2`"},
      {"3 0 1 2\n3 0 2 4\n3 0 4 1\n", "the count of each row's vertices"},
      {"a likes b\nb likes c\nc likes a\n", "`columns=0,2`"},
      {"e 1 2\ne 2 3\ne 3 1\n", "a keyword"},
      {"3\n5 6\n6 7\n5 7\n", "a header with the number of rows or vertices"},
      {"4 5\n1 2\n2 3\n3 4\n1 4\n1 3\n", "leave it out with `skip_lines=1`"},
      {"0,1\na,b\nb,c\nc,a\n", "a header that numbers the columns"},
      {"gene_a,gene_b\nTP53,MDM2\nMDM2,ATM\nATM,TP53\n", "a header"},
      {"u v\nOslo Rome\nRome Bern\nBern Oslo\n", "a header"},
      {"1 2\n2 3\n1 3\nEND\n", "line 4: this looks like a note"},
      {"1 2 3\n3 4 -1\n", "line 2: -1 looks like the padding"},
      {"3 -1 4\n-5 9 2\n", "`format=matrix`"},
      {"[2 4; 6 8]", "`format=matrix`"},
      {"512 77 301\n18 940 226\n703 415 59\n", "coordinates"},
      {"0,5\t1,5\n2,25\t3,1\n4,7\t0,9\n", "coordinates"},
      {"x,y\n1,2\n3,4\n5,6\n", "coordinates"},
      {"a=1\nb=2\n", "settings"},
      {"size = 3\nmode = fast\n", "settings"},
      {"size: 3\nmode: fast\n", "settings"},
      {"size 3\ndepth 4\nseed 9\n", "settings"},
      {"[image]\nwidth=64\n", "settings"},
      {"points = [[1, 2], [3, 5], [4, 6]]", "coordinates"},
      {"Doors of the house\nMain hall,Lab\nLab,Store\n", "a header"},
      {"a,b,c\nc,#d\n", "part of a label"},
      {"[1 2\n 3]", "one list on several lines"},
      {"These are my notes.\nDo not delete them!\n", "prose"},
      {"1-2\n2-3\n3-1\n", "several vertices"},
      {"abc\nbcd\ncda\n", "several vertices"},
      {"Who follows\na -> b\nb -> c\n", "`format=edges`"},
      {"a,Room #1\nb,Room #2\n", "part of a label"},
  }));
  CAPTURE(bytes);
  CHECK_THROWS_WITH(facets_of(bytes),
                    mentions("f: line ") && mentions(message) && mentions("give `format=facets`"));
  CHECK_FALSE(facets_of(bytes, {.format = "facets"}).empty());
}

TEST_CASE("a row that is no facet is refused with what the table may be") {
  CHECK_THROWS_WITH(facets_of("0 0 1\n0 1 1\n"), mentions("twice") && mentions("`format=pixels`"));
  CHECK_THROWS_WITH(facets_of("[[1 2]\n ...\n [3 4]]"), mentions("line 2: "));
  CHECK_THROWS_WITH(facets_of("1e-3 2e-3\n"),
                    mentions("not an integer") && mentions("coordinates"));
  CHECK(opened("f", "0,0,1\n0,0.5,1\n", {.format = "pixels"}).summary ==
        "f: a picture as a table (`format=pixels`), 2 x 3 pixels");
  CHECK_THROWS_WITH(opened("f", "0 0\n1\n", {.format = "pixels"}),
                    mentions("line 2: the row has 1"));
}

TEST_CASE("complexes that only resemble other tables are read") {
  const auto [bytes, count] = GENERATE(table<std::string, std::size_t>({
      {"1 2 3\n2 3 4\n3 4 5\n4 5 1\n5 1 2\n", 5},
      {"1 2 3\n2 3 4\n3 4 5\n4 5 6\n", 4},
      {"1 2\n2 3\n3 4\n4 1\n", 4},
      {"1 5 6\n2 5 6\n3 5 6\n4 5 6\n", 4},
      {"1 2 99\n2 3 99\n1 3 99\n", 3},
      {"1 2 N\n2 3 N\n1 3 N\n1 2 S\n2 3 S\n1 3 S\n", 6},
      {"1 2 4\n2 3 5\n1 3 6\n", 3},
      {"1 2 3\n-1 2 3\n1 -2 3\n-1 -2 3\n1 2 -3\n-1 2 -3\n1 -2 -3\n-1 -2 -3\n", 8},
      {"0 1\n2 3\n3 4\n2 4\n", 4},
      {"3\n1 2\n2 3\n1 3\n", 3},
      {"9\n1 2\n2 3\n1 3\n", 4},
      {"x,y,z\n1,2,3\n1,2,4\n", 2},
      {"u,v,w\n1,2,3\n1,2,4\n", 2},
      {"Ann,Bo\nCy,Di\nDi,Ed\nCy,Ed\n", 4},
      {"u v\na b\nb c\n", 3},
      {"x=0 y=0\nx=0 y=1\nx=1 y=1\nx=1 y=0\n", 4},
      {"0,0;0,1\n0,1;1,1\n1,1;1,0\n1,0;0,0\n", 4},
      {"a->b b->c\nb->c c->a\n", 2},
      {"* a\n* b\na b\n", 3},
      {"a\nb\nc\n", 3},
      {"1 3 4\n1 2 3\n2 4 1\n2 3 4\n", 4},
      {"20,10,70\n20,50,40\n30,70,50\n", 3},
      {"0,1,2\n3,4\n4,5\n5,3\n", 4},
      {"```\nn = 2\nK = [[1, 2]]\n```\n", 1},
      {"a,b # one\nb,c #two\n", 2},
  }));
  CAPTURE(bytes);
  CHECK(facets_of(bytes, {}, "f.simp").size() == count);
}

TEST_CASE("a part of a table can be chosen") {
  const FacetSet circle{{1, 2}, {2, 3}, {1, 3}};
  CHECK(facets_of("3\n1 2 0.5\n2 3 1\n1 3 1\n", {.table = {1, {0, 1}}}) == circle);
  CHECK(facets_of(",0,1\n0,1,2\n1,2,3\n2,1,3\n", {.table = {1, {1, 2}}}) == circle);
  CHECK(facets_of("from,km,to\n1,,2\n2,7,3\n1,9,3\n", {.table = {0, {0, 2}}}) == circle);
  CHECK(facets_of("[(1, 2, 0.5), (2, 3, 1), (1, 3, 1)]", {.table = {0, {0, 1}}}) == circle);
  CHECK_THROWS_AS(opened("f", "1 1 M\n0 0 0\n", {.table = {1}}), OptionError);
}

TEST_CASE("each dialect has its reader") {
  const auto [name, bytes] = GENERATE(table<std::string, std::string>({
      {"f", "1 -> 2\n2 -> 3 -> 1\n"},
      {"f.csv", "1--2;\n2 <-> 3 [color=red]\n3→1 0.5\n"},
      {"f", "1 2 {'a': 1, 'b': 2}\n2 3 {}\n1 3 {'a': 5}\n"},
      {"f.edgelist", "1 2 2\n2 3 0.5\n1 3 1\n"},
      {"f.edge", "3 1\n1 1 2 0\n2 2 3 1\n3 3 1 1\n# made by hand\n"},
      {"f", "Simplicial complex with vertex set (1, 2, 3) and facets {(1, 2), (1, 3), (2, 3)}"},
      {"f", "my $c = new topaz::SimplicialComplex(FACETS=>[[1,2],[2,3],[1,3]]);"},
      {"f", R"({"_ns": {"p": ["a"]}, "INPUT_FACES": [[1,2],[2,3],[1,3]], "FACETS": [[0,1]]})"},
      {"f", "_application topaz\n\nFACETS\n{1 2}\n{2 3}\n{1 3}\n\nF_VECTOR\n3 3\n"},
      {"f", "%1 = [[1, 2], [2, 3], [1, 3]]"},
      {"f", R"(data = {"edges": [[1, 2], [2, 3], [1, 3]]})"},
      {"f.m", "% a circle\nE = [1 2; 2 3; ...\n 1 3];"},
      {"f.m", "E = [\n1, 2 % first\n2, 3\n1, 3\n];"},
  }));
  CAPTURE(bytes);
  CHECK(facets_of(bytes, {}, name) == FacetSet{{1, 2}, {2, 3}, {1, 3}});
}

TEST_CASE("monomials, elements and labels with # are read") {
  const FacetSet kite{{"a", "b", "x_1"}, {"d", "x_1"}};
  CHECK(facets_of("a*b*x_1\nx_1 * d\n") == kite);
  CHECK(facets_of("R = QQ[a..d,x_1];\nD = simplicialComplex {a*b*x_1, d*x_1} -- a kite\n") == kite);
  CHECK_THROWS_WITH(facets_of("simplicialComplex monomialIdeal(a*b)"), mentions("no faces"));
  CHECK(facets_of("2 6 1\n0 1 2 3 7 8 9 0.5\n1 2 3 4 9 10 11 0.5\n") ==
        FacetSet{{1, 2, 3}, {2, 3, 4}});
  CHECK_THROWS_WITH(facets_of("3 3 0\n1 1 2 3\n", {}, "f.ele"), mentions("cut off"));
  CHECK(facets_of("Lab #1,Lab #2\nLab #2,Hall\n") ==
        FacetSet{{"Lab #1", "Lab #2"}, {"Hall", "Lab #2"}});
  CHECK(facets_of("# tags\n#a,#b\nc,#a\n") == FacetSet{{"#a", "#b"}, {"#a", "c"}});
  CHECK_THROWS_WITH(facets_of("Simplicial complex with 9 vertices and 18 facets"),
                    mentions("only counted"));
}

TEST_CASE("labels in Latin-1 keep their letters") {
  CHECK(facets_of("M\xFCller M\xF6ller\n\x80 M\xC3\xBCller\n") ==
        FacetSet{{"Möller", "Müller"}, {"Müller", "€"}});
  CHECK(as_utf8("\xC0\xA0") == "À\u00A0");
}

TEST_CASE("a complex of simpcomp has its own facets, and not those of its dual graph") {
  const std::string key = pickled("MSTR", "SCFacetsEx");
  const std::string edge = "ILIS" + counted("2") + pickled("INTG", "3") + pickled("INTG", "1A");
  const std::string range = "IRNG" + counted("1") + counted("2") + counted("3");
  const std::string file = "SCSC" + counted("3") + pickled("MSTR", "SCGroup") + "PRMGILIS" +
                           counted("1") + pickled("PERM", "(1,2)") + "FAILFAIL" +
                           pickled("MSTR", "SCDualGraph") + "SCSC" + counted("1") + key + "ILIS" +
                           counted("1") + edge + key + "MLIS" + counted("2") + range + edge;
  CHECK(facets_of(file) == FacetSet{{1, 2, 3}, {3, 26}});
  CHECK_THROWS_WITH(facets_of(file.substr(0, file.size() - 1)), mentions("cut off"));
  CHECK_THROWS_AS(facets_of(file, {.limits = {.max_facet_vertices = 2}}), LimitError);
}

TEST_CASE("a complex that is one only modulo a prime needs that ring") {
  const std::string code = "chain complex\ndimension 1\n# e = 3 * v\ndimension 2\n# f = 2 * e\n";
  CHECK_THROWS_WITH(opened("f", code), mentions("only modulo 6, so give `ring=2`"));
  CHECK_THROWS_WITH(opened("f", code, {.ring = Zp(5)}), mentions("d d is not 0"));
  const auto complex = std::get<ChainComplex<Zp>>(opened("f", code, {.ring = Zp(3)}).content);
  CHECK(complex.boundary_matrix(2).at(0, 0) == 2);
  CHECK(complex.boundary_matrix(1).entry_count() == 0);
}
