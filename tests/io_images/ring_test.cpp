// Results land on the object: the same off-centre ring in every format, and where the command puts
// its cycle.

#include <hdf5.h>

#include <array>
#include <cmath>
#include <sstream>

#include "scanner_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

/// 7 columns, 6 rows and 4 slices. In slice 2 is a ring around the voxel in column 5 and row 1.
std::string ring_slice(int slice) {
  std::string samples(42, '\0');
  for (const std::size_t i : {4U, 5U, 6U, 11U, 13U, 18U, 19U, 20U}) samples[i] = slice == 2 ? 1 : 0;
  return samples;
}

const std::string ring_volume = ring_slice(0) + ring_slice(1) + ring_slice(2) + ring_slice(3);

/// The fields of a row of the table, by the name of its generator.
std::vector<std::string> fields_of(const std::string& table, const std::string& name) {
  REQUIRE_THAT(table, mentions(name));
  std::istringstream row(table.substr(table.find(name)));
  std::vector<std::string> fields(15);
  for (std::string& field : fields) std::getline(row, field, ',');
  return fields;
}

/// `hole` is the centre of the hole, and `sides` the size of a voxel along x, y and z, as the
/// format's specification has them. A shortest cycle runs along the wall of the hole.
void check_ring(const Workspace& folder, const std::string& name, const Point& hole,
                const Point& sides, const std::string& notes = "") {
  CAPTURE(name);
  const Outcome outcome =
      folder.run(name + " --short --output out.csv --output out.vtk --output out.msh");
  REQUIRE_THAT(outcome.err, mentions("wrote"));
  const auto piece = fields_of(folder.read("out.csv"), "H0_1");
  const std::string vtk = folder.read("out.vtk");
  CHECK_THAT(vtk, mentions("generators" + notes + "\n"));
  CHECK_THAT(folder.read("out.msh"), mentions(notes.empty() ? "$EndElements" : notes.substr(1)));

  folder.run(name + " --short --degree 1 --output out.vtk");
  const std::string cycle = folder.read("out.vtk");
  std::istringstream points(cycle.substr(cycle.find("double") + 6));
  int count = 0;
  for (Point point{}; points >> point[0] >> point[1] >> point[2]; ++count) {
    for (std::size_t i = 0; i < 3; ++i) {
      CAPTURE(point, i);
      CHECK(std::abs(std::abs(point[i] - hole[i]) - sides[i] / 2) < 1e-5);
      CHECK(std::abs(std::stod(piece[6 + i]) - hole[i]) < 1e-5);
    }
  }
  CHECK(count >= 4);
}

std::string ring_stack(const std::string& description, double resolution) {
  std::vector<TiffPageFile> pages;
  for (const int slice : {0, 1, 2, 3})
    pages.push_back({.width = 7,
                     .height = 6,
                     .data = ring_slice(slice),
                     .description = description,
                     .resolution = resolution});
  return tiff_file(pages);
}

void write_hdf5_ring(const std::filesystem::path& path) {
  const std::array<hsize_t, 4> extents{4, 6, 7, 3};
  const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
  const hid_t grid = H5Screate_simple(3, extents.data(), nullptr);
  const hid_t triple = H5Screate_simple(1, &extents[3], nullptr);
  const hid_t dataset =
      H5Dcreate2(file, "ring", H5T_STD_U8LE, grid, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  const hid_t sizes =
      H5Acreate2(dataset, "element_size_um", H5T_IEEE_F32LE, triple, H5P_DEFAULT, H5P_DEFAULT);
  H5Dwrite(dataset, H5T_STD_U8LE, H5S_ALL, H5S_ALL, H5P_DEFAULT, ring_volume.data());
  H5Awrite(sizes, H5T_NATIVE_INT, std::array{5, 3, 2}.data());
  for (const hid_t id : {sizes, dataset, triple, grid, file}) H5Idec_ref(id);
}

}  // namespace

// Unless a format has less to say: columns run along y, 2 apart; rows along -x, 3 apart; slices
// along z, 5 apart; and the first voxel is at (100, 200, 300).
TEST_CASE("ring: formats with an origin, a spacing and directions") {
  const Workspace folder;
  const Point hole{97, 210, 310};
  const Point sides{3, 2, 5};
  std::string nifti = NiftiFile{
      .shape = {7, 6, 4},
      .data = ring_volume,
      .sform = {0, -3, 0, 100, 2, 0, 0, 200, 0, 0, 5,
                300}}.bytes();
  nifti[123] = 2;
  folder.write("a.nii", nifti);
  check_ring(folder, "a.nii", hole, sides, " SPACE=RAS UNIT=mm");
  CHECK_THAT(folder.read("out.csv"), mentions(",cell,unit,space\n") && mentions("\",mm,RAS\n"));
  folder.run("a.nii --short --output out.svg");
  CHECK_THAT(folder.read("out.svg"), mentions("length 10 mm"));

  folder.write("a.mgh", mgh_file({7, 6, 4, 1}, ring_volume,
                                 {2, 3, 5, 0, 1, 0, -1, 0, 0, 0, 0, 1, 91, 207, 310}));
  check_ring(folder, "a.mgh", hole, sides, " SPACE=RAS UNIT=mm");

  folder.write("a.nrrd",
               "NRRD0004\ntype: uint8\ndimension: 3\nsizes: 7 6 4\nencoding: raw\nspace: "
               "left-posterior-superior\n"
               "space directions: (0,2,0) (-3,0,0) (0,0,5)\nspace origin: (100,200,300)\nspace "
               "units: \"um\" \"um\" \"um\"\n\n" +
                   ring_volume);
  check_ring(folder, "a.nrrd", hole, sides, " SPACE=LPS UNIT=um");

  folder.write("a.mha",
               "NDims = 3\nDimSize = 7 6 4\nElementType = MET_UCHAR\nElementSpacing = 2 3 "
               "5\nOffset = 100 200 300\n"
               "TransformMatrix = 0 1 0 -1 0 0 0 0 1\nElementDataFile = LOCAL\n" +
                   ring_volume);
  check_ring(folder, "a.mha", hole, sides, " SPACE=LPS");

  const std::string extent = "Extent='10 16 0 5 -2 1' ";
  folder.write("a.vti",
               vti_file("Whole" + extent +
                            "Origin='100 180 310' Spacing='2 3 5' Direction='0 -1 0 1 0 0 0 0 1'",
                        "<Piece " + extent +
                            "><PointData><DataArray type='UInt8' format='appended' "
                            "offset='0'/></PointData></Piece>",
                        ring_volume));
  check_ring(folder, "a.vti", hole, sides);

  for (const int slice : {0, 1, 2, 3}) {
    folder.write("series/" + std::to_string(slice * 3 % 4),
                 DicomFile(6, 7, 8, ring_slice(slice))
                     .text(0x00200032, "100\\200\\" + std::to_string(300 + 5 * slice))
                     .text(0x00200037, R"(0\1\0\-1\0\0)")
                     .text(0x00280030, "3\\2")
                     .bytes());
  }
  check_ring(folder, "series", hole, sides, " SPACE=LPS UNIT=mm");
}

TEST_CASE("ring: formats whose axes run along x, y and z") {
  const Workspace folder;
  const Point hole{110, 203, 310};
  const Point sides{2, 3, 5};
  const std::string vtk = "# vtk DataFile Version 3.0\n\nBINARY\nDATASET ";
  const std::string scalars = "_DATA 168\nSCALARS a char\nLOOKUP_TABLE default\n" + ring_volume;
  folder.write(
      "a.vtk",
      vtk + "STRUCTURED_POINTS\nEXTENT 10 16 0 5 0 3\nORIGIN 80 200 300\nSPACING 2 3 5\nPOINT" +
          scalars);
  check_ring(folder, "a.vtk", hole, sides);

  const auto coordinates = [](const std::string& axis, const std::vector<float>& borders) {
    return axis + "_COORDINATES " + std::to_string(borders.size()) + " float\n" +
           bytes_of(borders, std::endian::big) + "\n";
  };
  folder.write("b.vtk", vtk + "RECTILINEAR_GRID\nDIMENSIONS 8 7 5\n" +
                            coordinates("X", {0, 1, 9, 50, 108, 109, 111, 112}) +
                            coordinates("Y", {200, 201.5, 204.5, 206, 207, 300, 301}) +
                            coordinates("Z", {0, 1, 307.5, 312.5, 900}) + "CELL" + scalars);
  check_ring(folder, "b.vtk", hole, sides);
  CHECK(fields_of(folder.read("out.csv"), "H1_1")[4] == "10");

  folder.write("a.nrrd",
               "NRRD0004\ntype: uint8\ndimension: 3\nsizes: 7 6 4\nencoding: raw\nspacings: 2 3 "
               "5\naxis mins: 99 198.5 297.5\n\n" +
                   ring_volume);
  check_ring(folder, "a.nrrd", hole, sides);

  write_hdf5_ring(folder.path("a.h5"));
  check_ring(folder, "a.h5", {10, 3, 10}, sides, " UNIT=um");

  // Its columns run along z, its rows along x, and its sections along y.
  std::string mrc = mrc_file({7, 6, 4}, 0, ring_volume);
  put_at<std::int32_t>(mrc, 16, {57, 54, 65, 10, 10, 10});
  put_at<float>(mrc, 40, {20, 30, 50, 90, 90, 90});
  put_at<std::int32_t>(mrc, 64, {3, 1, 2});
  folder.write("a.mrc", mrc);
  check_ring(folder, "a.mrc", {110, 201, 310}, sides, " UNIT=angstrom");

  std::string analyze =
      NiftiFile{.shape = {7, 6, 4}, .data = "", .is_pair = true, .pixdim = {0, 2, 3, 5}}.bytes();
  put_at<std::int16_t>(analyze.replace(344, 3, "   "), 253, {2, 1, 1});
  folder.write("a.hdr", analyze);
  folder.write("a.img", ring_volume);
  check_ring(folder, "a.hdr", {-8, 3, 10}, sides, " SPACE=RAS UNIT=mm");
}

TEST_CASE("ring: TIFF has its columns along x") {
  const Workspace folder;
  folder.write("plain.tif", ring_stack("", 0));
  check_ring(folder, "plain.tif", {5, 1, 2}, {1, 1, 1});
  folder.write("resolved.tif", ring_stack("", 5));
  check_ring(folder, "resolved.tif", {10, 4, 4}, {2, 4, 2}, " UNIT=mm");
  folder.write(
      "imagej.tif",
      ring_stack("ImageJ=1.53\nimages=4\nslices=4\nunit=\\u00B5m\nspacing=5\nxorigin=-50\n", 0.5));
  check_ring(folder, "imagej.tif", {110, 4, 10}, {2, 4, 5}, " UNIT=um");
  folder.write(
      "ome.tif",
      ring_stack(
          R"(<OME><Pixels DimensionOrder="XYZCT" SizeZ="4" PhysicalSizeX="2" PhysicalSizeY="3" )"
          R"(PhysicalSizeZ="5000" PhysicalSizeZUnit="nm">)",
          0));
  check_ring(folder, "ome.tif", {10, 3, 10}, {2, 3, 5}, " UNIT=um");
}

TEST_CASE("ring: pictures have y upwards, and arrays their axes in order") {
  const Workspace folder;
  for (const int slice : {0, 1, 2, 3}) {
    const std::string samples = ring_slice(slice);
    std::vector<std::string> rows;
    std::string padded;
    for (std::size_t y = 0; y < 6; ++y)
      padded += rows.emplace_back(samples.substr(7 * y, 7)) + '\0';
    const std::string number = std::to_string(slice);
    folder.write("png/" + number + ".png", PngFile{7, rows}.bytes());
    folder.write("pgm/" + number + ".pgm", "P5 7 6 1\n" + samples);
    folder.write("bmp/" + number + ".bmp",
                 BmpFile{7, -6, 8, octets({0, 0, 0, 0, 9, 9, 9, 0}), padded}.bytes());
  }
  for (const char* name : {"png", "pgm", "bmp"}) check_ring(folder, name, {5, 4, 2}, {1, 1, 1});
  check_ring(folder, "png/2.png", {5, 4, 0}, {1, 1, 0});
  folder.write("a.npy", npy_file("|u1", "4, 6, 7", ring_volume));
  folder.write("a.npz", zip_file({{"a.npy", folder.read("a.npy")}}));
  folder.write("a.raw", ring_volume);
  for (const char* name : {"a.npy", "a.npz", "a.raw --shape 4x6x7"})
    check_ring(folder, name, {2, 1, 5}, {1, 1, 1});
}
