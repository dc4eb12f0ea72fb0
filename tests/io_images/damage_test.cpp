#include <zlib.h>

#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/dicom.hpp>
#include <lambda_at/io/dipha.hpp>
#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/metaimage.hpp>
#include <lambda_at/io/mgh.hpp>
#include <lambda_at/io/mrc.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/io/nifti.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/npz.hpp>
#include <lambda_at/io/nrrd.hpp>
#include <lambda_at/io/perseus_grid.hpp>
#include <lambda_at/io/png.hpp>
#include <lambda_at/io/tiff.hpp>

#include "scanner_files.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

using namespace lambda_at;

namespace {

/// A PNG file of one pixel whose header, with a right checksum, says a million by a million.
std::string boastful_png() {
  std::string bytes = PngFile{1, {"a"}}.bytes();
  bytes.replace(16, 8, bytes_of<std::uint32_t>({1000000, 1000000}, std::endian::big));
  const auto sum =
      static_cast<std::uint32_t>(crc32(0, reinterpret_cast<const Bytef*>(&bytes[12]), 17));
  return bytes.replace(29, 4, bytes_of<std::uint32_t>({sum}, std::endian::big));
}

}  // namespace

TEST_CASE("a file that is cut off anywhere is refused with what was expected") {
  for (const Specimen& specimen : specimens()) {
    for (std::size_t size = 0; size < specimen.bytes.size(); ++size) {
      CAPTURE(specimen.name, size);
      const std::string start = specimen.bytes.substr(0, size);
      CHECK_THROWS_WITH(values_of(specimen.read(size % 2 == 0 ? file_of(start) : pipe_of(start))),
                        mentions("scan: ") && mentions("expected"));
    }
  }
}

TEST_CASE("a header that claims a terabyte is refused by the reader itself, with both sizes") {
  const std::string nrrd = "NRRD0004\ntype: int8\ndimension: 2\nsizes: 1000000 1000000\nencoding: ";
  const auto unlimited = [](ImageFile (*read)(Input, const ReadLimits&)) {
    return [read](Input input) { return read(std::move(input), {}); };
  };
  const auto picture = [](ImageFile (*read)(Input, const ReadLimits&, Palette)) {
    return [read](Input input) { return read(std::move(input), {}, Palette::greys); };
  };
  const std::vector<Specimen> liars{
      {"holds 3", mrc_file({10000, 10000, 10000}, 0, "abc"), read_mrc},
      {"holds 3", mgh_file({10000, 10000, 10000, 1}, "abc"), read_mgh},
      {"holds 3",
       "NDims = 2\nDimSize = 1000000 1000000\nElementType = MET_CHAR\nElementDataFile = LOCAL\nabc",
       unlimited(read_metaimage)},
      {"holds 3", DicomFile(10000, 10000, 8, "abc").text(0x00280008, "10000").bytes(),
       [](Input input) { return read_dicom(std::move(input)); }},
      {"holds 3", zip_file({{"a.npy", npy_file("|u1", "1000000, 1000000", "abc")}}),
       [](Input input) { return read_npz(std::move(input)); }},
      {"holds 3", npy_file("|u1", "1000000, 1000000", "abc"), read_npy},
      {"holds 3", NiftiFile{{10000, 10000, 10000}, "abc"}.bytes(), unlimited(read_nifti)},
      {"holds 3", nrrd + "raw\n\nabc", unlimited(read_nrrd)},
      {"holds 23", nrrd + "gzip\n\n" + gzipped("abc"), unlimited(read_nrrd)},
      {"found 2", nrrd + "ascii\n\n1 2", unlimited(read_nrrd)},
      {"holds 3", "P5 1000000 1000000 255\nabc", read_netpbm},
      {"holds 3", "P4 8000000 1000000\nabc", read_netpbm},
      {"found 2", "2\n1000000\n1000000\n1\n1\n", read_perseus_grid},
      {"holds 8", dipha_file({125000, 1000000}, {1}), read_dipha},
      {"holds 3", BmpFile{1000000, 1000000, 8, "rgba", "abc"}.bytes(), picture(read_bmp)},
      {"holds 3", BmpFile{1000000, 1000000, 8, "rgba", "abc", 1}.bytes(), picture(read_bmp)},
      {"holds 26", boastful_png(), picture(read_png)},
      {"holds 118", imagej_file(500000, 1000000, "none", "abc", COMPRESSION_LZW),
       picture(read_tiff)},
      {"holds 118", imagej_file(500000, 1000000, "none", "abc"), picture(read_tiff)}};
  for (const auto& [held, bytes, read] : liars) {
    CHECK_THROWS_WITH(read(file_of(bytes)),
                      mentions("scan") && mentions(" 1000000000000 ") && mentions(held));
    CHECK_THROWS_WITH(read(decompressed(pipe_of(gzipped(bytes)))),
                      mentions("scan") && mentions(" 1000000000000 ") && mentions(held));
  }
  CHECK_THROWS_WITH(read_npy(pipe_of(npy_file("<f8", "4294967296, 4294967296", "abc"))),
                    mentions("over 2^64") && mentions("holds 3"));
}

TEST_CASE("a long pipe that falls short is refused with both sizes when it ends") {
  const ImageFile image = read_npy(pipe_of(npy_file("|u1", "9000000,", std::string(5000000, 'a'))));
  std::vector<char> samples(9000000);
  CHECK_THROWS_WITH(image.read(samples.data(), samples.size()),
                    mentions("9000000 bytes") && mentions("holds 5000000"));
}

TEST_CASE("a long pipe with more cells than can be numbered is refused by name") {
  const std::string bytes = npy_file("|u1", "1000000, 1000000, 1000000", std::string(5000000, 'a'));
  CHECK_THROWS_WITH(read_npy(pipe_of(bytes)), mentions("scan: ") && mentions("2^62 cells"));
}

TEST_CASE("compressed pictures keep to the limit on expansion") {
  const ReadLimits limits{.max_expanded_bytes = 99};
  const std::string row(100, 'a');
  const auto names_option = mentions("`max_expanded_bytes`");
  CHECK_THROWS_WITH(read_png(file_of(PngFile{100, {row}}.bytes()), limits), names_option);
  CHECK_THROWS_WITH(
      read_bmp(file_of(BmpFile{100, 1, 8, "rgba", octets({0, 1}), 1}.bytes()), limits),
      names_option);
  CHECK_THROWS_WITH(read_tiff(file_of(tiff_file({{100, 1, row, 8, COMPRESSION_LZW}})), limits),
                    names_option);
  CHECK_THROWS_WITH(
      read_npz(file_of(zip_file({{"a.npy", npy_file("|u1", "100,", row)}}, true)), limits),
      names_option);
  CHECK_THROWS_WITH(
      read_dicom(file_of(DicomFile(1, 100, 8, "").compressed("1.2.840.10008.1.2.5", {""}).bytes()),
                 limits),
      names_option);
  CHECK_THROWS_WITH(
      read_nrrd(file_of("NRRD0004\ntype: int8\ndimension: 1\nsizes: 100\nencoding: bzip2\n\n" +
                        bzipped(row)),
                limits),
      names_option);
  CHECK(read_tiff(file_of(tiff_file({{100, 1, row}})), limits).shape == Shape{1, 100});
}

TEST_CASE("a mutated file is read within the limit, or refused by name") {
  Random random(6);
  for (const Specimen& specimen : specimens()) {
    for (int round = 0; round < 200; ++round) {
      std::string bytes = specimen.bytes;
      for (int changes = random.between(1, 3); changes > 0; --changes) {
        const char byte = random.percent(50) ? static_cast<char>(random.word())
                                             : random.pick(std::string("\0\1\xff-09 \n", 8));
        bytes.replace(random.below(bytes.size()), random.percent(85) ? 1 : 0,
                      random.percent(90) ? 1 : 0, byte);
      }
      CAPTURE(specimen.name, round);
      try {
        const ImageFile image = specimen.read(file_of(bytes));
        const Values values = values_of(image);
        CHECK(values.size() <= 1 << 20);
      } catch (const Error& error) {
        CHECK_THAT(error.what(), mentions("scan: "));
      }
    }
  }
}
