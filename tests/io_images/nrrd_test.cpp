#include <lambda_at/io/nrrd.hpp>

#include "scanner_files.hpp"
#include "support/catch.hpp"
#include "support/workspace.hpp"

using namespace lambda_at;

namespace {

std::string nrrd_header(const std::string& fields) {
  return "NRRD0005\n# sizes: 9\nType: unsigned short\ndimension: 2\nsizes: 3 2\nendian: BIG\n"
         "note:=sizes: 7\n" +
         fields + "\n";
}

ImageFile nrrd_of(const std::string& fields, const std::string& data) {
  return read_nrrd(file_of(nrrd_header(fields) + "\n" + data));
}

const std::string six_shorts = bytes_of<std::uint16_t>({1, 2, 3, 4, 10, 300}, std::endian::big);
const Values six_values{1, 2, 3, 4, 10, 300};

}  // namespace

TEST_CASE("NRRD: every encoding, with lines and bytes to skip") {
  CHECK(values_of(nrrd_of("encoding: raw", six_shorts)) == six_values);
  CHECK(values_of(nrrd_of("encoding: text", "1, 2 3\n4\t10 300\n")) == six_values);
  CHECK(values_of(nrrd_of("encoding: hex", "00010002000\n3 0004000A012c\n")) == six_values);
  CHECK(values_of(nrrd_of("encoding: raw\nbyteskip: -1", "junk" + six_shorts)) == six_values);
  CHECK(values_of(nrrd_of("encoding: gz\nline skip: 2\nbyte skip: 3",
                          "one\ntwo\n" + gzipped("abc" + six_shorts))) == six_values);
  CHECK(values_of(read_nrrd(file_of("NRRD0001\r\ntype: float\r\ndimension: 1\r\nsizes: 3\r\n"
                                    "encoding: ascii\r\n\r\n-inf 1e-60 2.5"))) ==
        Values{-HUGE_VAL, 0, 2.5});
}

TEST_CASE("NRRD: placement and colour") {
  const ImagePlacement directed =
      nrrd_of("encoding: raw\nspace directions: none ( 0, 2.5,1)\nspace origin: (4,5,6)",
              six_shorts)
          .placement;
  CHECK(directed.steps == std::vector<Point>{{}, {0, 2.5, 1}});
  CHECK(directed.origin == Point{4, 5, 6});
  CHECK(nrrd_of("encoding: raw\nspacings: 2 3", six_shorts).placement.steps ==
        std::vector<Point>{{2, 0, 0}, {0, 3, 0}});

  const ImageFile coloured =
      nrrd_of("encoding: raw\nkinds: RGB-color space\nspacings: NaN 3", six_shorts);
  CHECK(coloured.shape == Shape{2});
  CHECK(coloured.placement.steps == std::vector<Point>{{3, 0, 0}});
  CHECK(values_of(coloured) == Values{2, 41});
}

TEST_CASE("NRRD: an axis is channels by its kind, or because it has no direction") {
  using K = AxisKind;
  const auto kinds = [](const std::string& fields) {
    return nrrd_of("encoding: raw\n" + fields, six_shorts).axis_kinds;
  };
  CHECK(kinds("kinds: list space") == std::vector{K::channel, K::space});
  CHECK(kinds("kinds: domain time") == std::vector{K::space, K::time});
  CHECK(kinds("space directions: (1,0,0) none") == std::vector{K::space, K::channel});
  CHECK(kinds("spacings: 1 1") == std::vector{K::unknown, K::unknown});
}

TEST_CASE("NRRD: the range of an axis runs between borders, or else between nodes") {
  const ImagePlacement placement = nrrd_of(
                                       "encoding: raw\naxis mins: 10 20\naxis maxs: 16 "
                                       "25\ncenters: cell node\nunits: \"mm\" \"mm\"",
                                       six_shorts)
                                       .placement;
  CHECK(placement.origin == Point{11, 20, 0});
  CHECK(placement.steps == std::vector<Point>{{2, 0, 0}, {0, 5, 0}});
  CHECK(placement.unit == "mm");
}

TEST_CASE("NRRD: bzip2 in several streams, and compressed samples at the end of their data") {
  CHECK(values_of(nrrd_of("encoding: bzip2", bzipped(six_shorts.substr(0, 5)) +
                                                 bzipped(six_shorts.substr(5)))) == six_values);
  CHECK(values_of(nrrd_of("encoding: bz2\nbyte skip: -1", bzipped("junk" + six_shorts))) ==
        six_values);
  CHECK(values_of(nrrd_of("encoding: gzip\nbyte skip: -1",
                          gzipped(std::string(5 << 20, 'x') + six_shorts))) == six_values);
  CHECK_THROWS_WITH(nrrd_of("encoding: bzip2", six_shorts), mentions("expected bzip2 data"));
}

TEST_CASE("NRRD: detached headers") {
  const Workspace folder;
  folder.write("data/all of it.raw", six_shorts);
  folder.write("data/s010.raw", six_shorts.substr(0, 6));
  folder.write("data/s008.raw", six_shorts.substr(6));
  const auto read = [&](const std::string& files) {
    const std::string header = nrrd_header("encoding: raw\ndata file: " + files);
    return read_nrrd(Input::open(folder.write("a.nhdr", header)));
  };
  CHECK(values_of(read("data/all of it.raw")) == six_values);
  CHECK(values_of(read("data/s%03d.raw 10 7 -2")) == six_values);
  CHECK(values_of(read("LIST\ndata/s010.raw\ndata/s008.raw")) == six_values);
  CHECK_THROWS_WITH(read("data/s%03d.raw 10 9 -1"), mentions("a.nhdr") && mentions("s009.raw"));
  CHECK_THROWS_WITH(read("data/s%s.raw 1 2 1"), mentions("line 9") && mentions("pattern"));
  CHECK_THROWS_WITH(read("data/s%d.raw 1 4 1"), mentions("3 x 2 equally"));
  CHECK_THROWS_WITH(read("data/s010.raw"), mentions("s010.raw") && mentions("holds 6"));
}

TEST_CASE("NRRD: refusals name the line") {
  CHECK_THROWS_WITH(nrrd_of("encoding: zstd", ""), mentions("scan: line 8") && mentions("zstd"));
  CHECK_THROWS_WITH(nrrd_of("content: x", ""), mentions("the field \"encoding\""));
  CHECK_THROWS_WITH(nrrd_of("sizes: 1 1", ""), mentions("line 8") && mentions("twice"));
  CHECK_THROWS_WITH(nrrd_of("encoding: raw\nspacings: 1", ""), mentions("line 9: spacings"));
  CHECK_THROWS_WITH(nrrd_of("encoding: gzip", six_shorts), mentions("expected gzip data"));
  CHECK_THROWS_WITH(values_of(nrrd_of("encoding: ascii", "1 2 3\n4 5 65536")),
                    mentions("line 11") && mentions("65536"));
  CHECK_THROWS_WITH(values_of(nrrd_of("encoding: hex", "00g1")), mentions("hexadecimal digit"));
}
