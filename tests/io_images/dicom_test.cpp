#include <lambda_at/io/dicom.hpp>

#include "scanner_files.hpp"
#include "support/catch.hpp"

using namespace lambda_at;

namespace {

using Tag = detail::dicom::Tag;

std::uint32_t tag(Tag name) { return static_cast<std::uint32_t>(name); }

ImageFile dicom_of(const DicomFile& file) { return read_dicom(pipe_of(file.bytes())); }

/// One pixel, at a height.
DicomFile slice_at(const std::string& z, std::uint8_t value, const std::string& series = "1") {
  return DicomFile(1, 1, 8, octets({value, 0}))
      .text(tag(Tag::position), "0\\0\\" + z)
      .text(tag(Tag::series_uid), "9." + series)
      .text(tag(Tag::series_number), series);
}

ImageFile series_of(const Workspace& folder, const std::vector<DicomFile>& slices,
                    const std::string& dataset = "") {
  std::vector<std::filesystem::path> files;
  for (const DicomFile& slice : slices)
    files.push_back(folder.write("IM" + std::to_string(files.size()), slice.bytes()));
  return read_dicom_series("series", files, {}, dataset);
}

/// A frame's own attributes, as a file of many frames keeps them.
DicomFile::Elements frame_at(const DicomFile& file, const std::string& z,
                             std::uint16_t segment = 0) {
  DicomFile::Elements groups{
      {tag(Tag::position_group), file.sequence({{{tag(Tag::position), {"DS", "0\\0\\" + z}}}})}};
  if (segment > 0)
    groups[tag(Tag::segment_group)] =
        file.sequence({{{tag(Tag::segment_number), {"US", bytes_of<std::uint16_t>({segment})}}}});
  return groups;
}

}  // namespace

TEST_CASE("DICOM: values are the stored bits, rescaled, in every plain syntax") {
  DicomFile file(1, 3, 16, bytes_of<std::uint16_t>({0x0005, 0x0FFF, 0xA007}));
  file.syntax = GENERATE("1.2.840.10008.1.2", "1.2.840.10008.1.2.1", "1.2.840.10008.1.2.2",
                         "1.2.840.10008.1.2.1.99");
  file.number(tag(Tag::bits_stored), 12).number(tag(Tag::pixel_representation), 1);
  file.text(tag(Tag::rescale_slope), "+2.0").text(tag(Tag::rescale_intercept), " -1e2");
  file.elements[0x00880200] = file.sequence({DicomFile(1, 2, 8, "ic").elements});  // An icon.
  CHECK(dicom_of(file).shape == Shape{1, 3});
  CHECK(values_of(dicom_of(file)) == Values{-90, -102, -86});
}

TEST_CASE("DICOM: colours count as their grey") {
  DicomFile file(1, 2, 8, octets({255, 0, 0, 9, 0, 9}));
  file.number(tag(Tag::samples_per_pixel), 3).text(tag(Tag::photometric), "RGB");
  CHECK(values_of(dicom_of(file)) == Values{76, 4});
  CHECK(values_of(dicom_of(file.number(tag(Tag::planar_configuration), 1))) == Values{76, 6});
  CHECK(values_of(dicom_of(file.text(tag(Tag::photometric), "YBR_FULL_422"))) == Values{255, 0});
}

TEST_CASE("DICOM: JPEG, JPEG-LS and JPEG 2000, in fragments, in the library and in the command") {
  const auto [syntax, digits] =
      GENERATE(std::pair<std::string, std::string>(
                   "70",
                   "ffd8ffc3000b100003000501011100ffc40016000101010000000000000000000000000009000ff"
                   "fda0008010100010000c04ae8d34b234d2c34d2ca8d34b3ffd900"),
               std::pair<std::string, std::string>(
                   "80",
                   "ffd8fff7000b100003000501011100fff8000d01ffff0012004301140040ffda000801010000000"
                   "065780100258657800cad95e0040080096200403000ffd900"),
               std::pair<std::string, std::string>(
                   "90",
                   "ff4fff5100290000000000050000000300000000000000000000000500000003000000000000000"
                   "000010f0101ff52000c00000001000004040001ff5c00044080ff90000a0000000000320001ff93"
                   "dff891001293c7fbd933ab2434cc869f7c48af7f04667bc0afc7e0d99ef1069e9d893a7fffd9"));
  const std::string frame = from_hex(digits);
  DicomFile file(3, 5, 16, "");
  file.compressed("1.2.840.10008.1.2.4." + syntax, {frame.substr(0, 20), frame.substr(20), frame});
  file.text(tag(Tag::frame_count), "2");
  const Values values = values_of(dicom_of(file));
  CHECK(Values(values.begin() + 20, values.end()) ==
        Values{300, 0, 300, 0, 300, 300, 300, 300, 0, 300});
  const Workspace folder;
  folder.write("a", file.bytes());
  CHECK(betti_numbers(folder, "a") == "2 1 0 0");
  CHECK_THROWS_WITH(values_of(dicom_of(file.number(tag(Tag::rows), 4))),
                    mentions("damaged or different"));
}

TEST_CASE("command: a JPEG frame that ends early is refused, with one message") {
  const Workspace folder;
  const std::string frame = from_hex(
      "ffd8ffc3000b100003000501011100ffc40016000101010000000000000000000000000009000fffda0008010100"
      "010000c04ae8ffd9");
  folder.write("a", DicomFile(3, 5, 16, "").compressed("1.2.840.10008.1.2.4.70", {frame}).bytes());
  const Outcome outcome = folder.run("a --quiet");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions("damaged") && !mentions("Corrupt"));
}

TEST_CASE("DICOM: a series is ordered by position, and each slice has its own scale") {
  const Workspace folder;
  std::vector<DicomFile> slices{slice_at("5", 3), slice_at("-1", 1), slice_at("2", 1)};
  slices[2].text(tag(Tag::rescale_slope), "2.5");
  const ImageFile image = series_of(folder, slices);
  CHECK(values_of(image) == Values{1, 2.5, 3});
  CHECK(image.placement.origin == Point{0, 0, -1});
  CHECK(image.placement.steps.at(0) == Point{0, 0, 3});
  CHECK(image.remarks.empty());

  slices.push_back(slice_at("11", 4));
  CHECK_THAT(series_of(folder, slices).remarks.at(0), mentions("may be missing"));
  CHECK(series_of(folder, slices).placement.marks.at(0).at(3) == 0.75);
}

TEST_CASE("DICOM: without positions, instance numbers give the order") {
  const Workspace folder;
  const auto slice = [](const std::string& number) {
    return DicomFile(1, 1, 8, number).text(tag(Tag::instance_number), number);
  };
  CHECK(values_of(series_of(folder, {slice("30"), slice("4"), slice("10")})) ==
        Values{'4', '1', '3'});
}

TEST_CASE("DICOM: several frames at each position are times or echoes") {
  const Workspace folder;
  const auto [marker, kind] = GENERATE(std::pair(Tag::trigger_time, AxisKind::time),
                                       std::pair(Tag::echo_time, AxisKind::channel));
  std::vector<DicomFile> slices{
      slice_at("1", 4).text(tag(marker), "20"), slice_at("0", 3).text(tag(marker), "20"),
      slice_at("1", 2).text(tag(marker), "5"), slice_at("0", 1).text(tag(marker), "5")};
  CHECK(series_of(folder, slices).axis_kinds.at(0) == kind);
  CHECK(values_of(series_of(folder, slices)) == Values{1, 2, 3, 4});
  slices.pop_back();
  CHECK_THROWS_WITH(series_of(folder, slices), mentions("not equally many"));
}

TEST_CASE("DICOM: a folder of several series needs a choice, but a lone scout does not") {
  const Workspace folder;
  std::vector<DicomFile> slices{slice_at("0", 1), slice_at("1", 0), slice_at("2", 1),
                                slice_at("0", 9, "7")};
  CHECK(values_of(series_of(folder, slices)) == Values{1, 0, 1});
  slices.push_back(slice_at("1", 8, "7"));
  CHECK(values_of(series_of(folder, slices, "9.7")) == Values{9, 8});
  folder.write("notes.txt", "1 2\n");
  CHECK_THAT(betti_numbers(folder, "."), mentions("--dataset") && mentions("\"7\" (2 x 1 x 1)"));
  CHECK(betti_numbers(folder, ". --dataset 1") == "2 0 0 0");
}

TEST_CASE("DICOM: the frames of one file have their own positions, or follow each other") {
  DicomFile file(1, 1, 8, octets({1, 2, 3, 0}));
  file.text(tag(Tag::frame_count), "3");
  SECTION("a film") {
    CHECK(dicom_of(file.text(tag(Tag::frame_time), "40")).axis_kinds.at(0) == AxisKind::time);
  }
  SECTION("offsets") {
    CHECK(values_of(dicom_of(file.text(tag(Tag::frame_offsets), "0\\-2\\-4"))) == Values{3, 2, 1});
  }
  SECTION("groups") {
    file.elements[tag(Tag::frame_groups)] =
        file.sequence({frame_at(file, "20"), frame_at(file, "30"), frame_at(file, "10")});
    CHECK(values_of(dicom_of(file)) == Values{3, 1, 2});
  }
}

TEST_CASE("DICOM: a segmentation has a channel for each segment, and leaves out empty frames") {
  DicomFile file(1, 3, 1, octets({0b01'110'101, 0b0}));
  file.text(tag(Tag::frame_count), "3").text(tag(Tag::slice_spacing), "10");
  file.elements[tag(Tag::frame_groups)] =
      file.sequence({frame_at(file, "10", 1), frame_at(file, "30", 1), frame_at(file, "30", 2)});
  CHECK(dicom_of(file).shape == Shape{2, 3, 1, 3});
  CHECK(values_of(dicom_of(file)) == Values{1, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0});
}

TEST_CASE("DICOM: what we do not read is refused by its cause") {
  CHECK_THROWS_WITH(dicom_of(slice_at("0", 1).text(tag(Tag::image_type), "M\\MOSAIC")),
                    mentions("mosaic"));
  CHECK_THROWS_WITH(dicom_of(slice_at("0", 1).compressed("1.2.840.10008.1.2.4.100", {""})),
                    mentions("transfer syntax"));
  const Workspace folder;
  const std::string both = slice_at("0", 1).bytes().replace(0, 3, "II*");
  folder.write("both", both);
  folder.write("both.dcm", both);
  CHECK_THAT(betti_numbers(folder, "both"),
             mentions("--format dicom") && mentions("--format tiff"));
  CHECK(betti_numbers(folder, "both.dcm") == "1 0 0");
}
