// MetaImage, MRC, Analyze, .npz and the images of VTK.

#include <sys/stat.h>

#include <lambda_at/io/analyze.hpp>
#include <lambda_at/io/metaimage.hpp>
#include <lambda_at/io/mrc.hpp>
#include <lambda_at/io/npz.hpp>
#include <lambda_at/io/vti.hpp>
#include <lambda_at/io/vtk_image.hpp>

#include "scanner_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

const std::string two_by_two = "NDims = 2\nDimSize = 2 2\nElementType = MET_UCHAR\n";

std::string legacy_grid(const std::string& arrays, const std::string& encoding = "ASCII") {
  return "# vtk DataFile Version 3.0\n\n" + encoding +
         "\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 1 1\n" + arrays;
}

std::string vti_piece(const std::string& extent, const std::string& values) {
  return "<Piece Extent='" + extent +
         " 0 0'><PointData><DataArray Name='a' type='Int16' format='ascii'>" + values +
         "</DataArray></PointData></Piece>";
}

}  // namespace

TEST_CASE("MetaImage: one data file, a list or a pattern") {
  const Workspace folder;
  folder.write("all of it.raw", "head\1\2\3\4");
  folder.write("s01", "\1\2");
  folder.write("s02", "\3\4");
  const auto read = [&](const std::string& fields) {
    return values_of(read_metaimage(Input::open(folder.write("a.mhd", two_by_two + fields))));
  };
  CHECK(read("HeaderSize = 4\nElementDataFile = all of it.raw") == Values{1, 2, 3, 4});
  CHECK(read("HeaderSize = -1\r\nElementDataFile=all of it.raw\r\n") == Values{1, 2, 3, 4});
  CHECK(read("ElementDataFile = LIST 1D\ns02\ns01\n") == Values{3, 4, 1, 2});
  CHECK(read("ElementDataFile = s%02d") == Values{1, 2, 3, 4});
  CHECK(read("ElementDataFile = s%02d 2 1 -1") == Values{3, 4, 1, 2});
  CHECK_THROWS_WITH(read("BinaryData = maybe\nElementDataFile = s01"),
                    mentions("line 4: BinaryData"));
}

TEST_CASE("MetaImage: byte order and channels") {
  const ImageFile image = read_metaimage(
      file_of("NDims = 1\nDimSize = 1\nElementType = MET_SHORT_ARRAY\nElementByteOrderMSB = "
              "True\nElementNumberOfChannels = 2\nElementDataFile = LOCAL\n" +
              bytes_of<std::int16_t>({-2, 300}, std::endian::big)));
  CHECK(image.axis_kinds == std::vector{AxisKind::channel, AxisKind::space});
  CHECK(values_of(image) == Values{-2, 300});
}

TEST_CASE("a header may name only regular files, and with --confine only those in a folder") {
  const Workspace folder;
  folder.write("private", "abcd");
  folder.write("upload/own", "abcd");
  folder.write("uploads/near", "abcd");
  std::filesystem::create_symlink(folder.path("private"), folder.path("upload/link"));
  std::filesystem::create_symlink(folder.path("private"), folder.path("upload/pair.img"));
  REQUIRE(mkfifo(folder.path("upload/pipe").c_str(), 0600) == 0);
  const std::string start = GENERATE(
      two_by_two + "ElementDataFile = ",
      std::string("NRRD0004\ntype: int8\ndimension: 2\nsizes: 2 2\nencoding: raw\ndata file: "));
  const auto status = [&](const std::string& name, const std::string& options) {
    folder.write("upload/header", start + name + "\n");
    return folder.run("upload/header " + options).status;
  };
  CHECK(status("own", "--confine upload/") == 0);
  CHECK(status("pipe", "") == 1);
  for (const std::string& name :
       {folder.path("private").string(), std::string("../uploads/near"), std::string("link")}) {
    CHECK(status(name, "") == 0);
    CHECK(status(name, "--confine upload") == 3);
  }
  CHECK(status("../absent", "--confine upload") == 3);
  folder.write("upload/pair.hdr", NiftiFile{.shape = {2}, .data = "", .is_pair = true}.bytes());
  CHECK(folder.run("upload/pair.hdr --confine upload").status == 3);
  CHECK(folder.run("upload --confine upload").status == 3);
}

TEST_CASE("MRC: every real mode, in both byte orders") {
  const std::endian order = GENERATE(std::endian::little, std::endian::big);
  const auto read = [&](std::int32_t mode, const std::string& data) {
    return values_of(read_mrc(file_of(mrc_file({1, 2, 1}, mode, data, order))));
  };
  CHECK(read(0, "\1\xff") == Values{1, -1});
  CHECK(read(1, bytes_of<std::int16_t>({1, -300}, order)) == Values{1, -300});
  CHECK(read(2, bytes_of<float>({1, 0.5}, order)) == Values{1, 0.5});
  CHECK(read(6, bytes_of<std::uint16_t>({1, 60000}, order)) == Values{1, 60000});
  CHECK(read(12, bytes_of<std::uint16_t>({0, 0xC100}, order)) == Values{0, -2.5});
  CHECK(read(16, octets({255, 0, 0, 7, 7, 7})) == Values{76, 7});
  CHECK(read(101, "\xf1\xf2") == Values{1, 2});
  CHECK_THROWS_WITH(read(4, ""), mentions("complex"));
  CHECK_THROWS_WITH(read_mrc(file_of(std::string(2000, '\0'))), mentions("expected an extent"));
}

TEST_CASE("MRC: an extended header, unsigned bytes, a stack of volumes and an oblique cell") {
  std::string bytes = mrc_file({1, 1, 4}, 0, "more\1\2\3\xff");
  put_at<std::int32_t>(bytes, 28, {1, 1, 2});
  put_at<float>(bytes, 40, {1, 2, 6, 90, 90, 60});
  put_at<std::int32_t>(bytes, 88, {401, 4});
  put_at<std::int32_t>(bytes, 152, {1146047817, 0});
  const ImageFile image = read_mrc(file_of(bytes));
  CHECK(image.shape == Shape{1, 1, 2, 2});
  CHECK(values_of(image) == Values{1, 2, 3, 255});
  CHECK(std::abs(image.placement.steps[1][0] - 1) +
            std::abs(image.placement.steps[1][1] - std::sqrt(3)) <
        1e-12);
}

TEST_CASE("Analyze: scaled as SPM does, and opened by either file") {
  const Workspace folder;
  NiftiFile file{
      .shape = {3}, .data = "", .order = std::endian::big, .is_pair = true, .scaling = {2.5, 1}};
  const auto header = folder.write("a.hdr", file.bytes().replace(344, 3, "   "));
  folder.write("a.img", octets({2, 0, 4}));
  CHECK(values_of(read_analyze(Input::open(header))) == Values{6, 1, 11});
  CHECK(betti_numbers(folder, "a.hdr --threshold 6") == "2 0");
  CHECK(betti_numbers(folder, "a.img --threshold 6") == "2 0");
  folder.write("b.img", "\1\2");
  CHECK_THAT(betti_numbers(folder, "b.img"), mentions(".hdr") && mentions("--shape"));
}

TEST_CASE("npz: the array is the one that is named, or the only one that can be an image") {
  std::map<std::string, std::string> members{{"mask.npy", npy_file("|u1", "1, 2", "\1\2")},
                                             {"note.npy", npy_file("<U1", "", "abcd")}};
  CHECK(values_of(read_npz(file_of(zip_file(members)))) == Values{1, 2});
  members["scan.npy"] = npy_file("|u1", "2, 1", "\3\4");
  std::string bytes = zip_file(members);
  CHECK_THROWS_WITH(read_npz(file_of(bytes)),
                    mentions("`dataset`") && mentions("\"scan\" (2 x 1)"));
  CHECK(values_of(read_npz(file_of(bytes), {}, "scan")) == Values{3, 4});
  bytes.replace(bytes.find("\n\3\4"), 3, "\n\3\5");
  CHECK_THROWS_WITH(values_of(read_npz(file_of(bytes), {}, "scan")), mentions("checksum"));
}

TEST_CASE("legacy VTK: the active scalars are the image, and equals need a choice") {
  const std::string on_cells = "CELL_DATA 2\nFIELD f 1\nblock%20id 1 2 int\n7 7\n";
  const std::string on_points = "POINT_DATA 3\nSCALARS a int\n1 0 1\nSCALARS b int\n2 2 2\n";
  CHECK(values_of(read_vtk_image(pipe_of(legacy_grid(on_cells + on_points)))) == Values{1, 0, 1});
  CHECK(values_of(read_vtk_image(pipe_of(legacy_grid(on_cells)))) == Values{7, 7});
  const Workspace folder;
  folder.write("a.vtk", legacy_grid(on_cells + "SCALARS c int\n0 1\n" + on_points));
  CHECK_THAT(betti_numbers(folder, "a.vtk"), mentions("--dataset") && mentions("\"c\" (on cells)"));
  CHECK(betti_numbers(folder, "a.vtk --dataset a") == "2 0");
  CHECK(betti_numbers(folder, "a.vtk --dataset 'block id'") == "1 0");
}

TEST_CASE("legacy VTK: bits") {
  const std::string heading = "POINT_DATA 3\nSCALARS a bit\nLOOKUP_TABLE default\n";
  CHECK(values_of(read_vtk_image(file_of(legacy_grid(heading + "1 1 0")))) == Values{1, 1, 0});
  CHECK(values_of(read_vtk_image(file_of(legacy_grid(heading + "\xc0\n", "BINARY")))) ==
        Values{1, 1, 0});
}

TEST_CASE("vti: pieces may overlap, and must leave no gap") {
  const auto read = [](const std::string& pieces) {
    return values_of(read_vti(file_of(vti_file("WholeExtent='1 3 0 1 0 0'", pieces))));
  };
  const std::string right = vti_piece("2 3 0 1", "2 3 5 6");
  CHECK(read(right + vti_piece("1 2 0 1", "1 2 4 5")) == Values{1, 2, 3, 4, 5, 6});
  CHECK_THROWS_WITH(read(right + vti_piece("1 2 0 0", "1 2")), mentions("WholeExtent"));
}
