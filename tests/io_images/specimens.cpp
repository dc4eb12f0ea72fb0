#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/dicom.hpp>
#include <lambda_at/io/dipha.hpp>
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
#include <lambda_at/io/vti.hpp>

#include "scanner_files.hpp"

using namespace lambda_at;

std::vector<Specimen> specimens() {
  const std::string full = octets({1, 1, 1, 0, 1});
  const std::string open = octets({1, 0, 1, 0, 1});
  const std::string samples = full + open + full;
  const std::string bits = "\xe8\xa8\xe8";
  const std::string words = "1 1 1 0 1\n1 0 1 0 1\n1 1 1 0 1";
  const std::string padding(3, '\0');
  const std::string palette = octets({0, 0, 0, 0, 255, 255, 255, 0});
  const std::string runs = octets({3, 1, 1, 0, 1, 1, 0, 0});
  const std::string nrrd = "NRRD0004\ntype: uint8\ndimension: 2\nsizes: 5 3\nencoding: ";
  const double absent = HUGE_VAL;

  const auto limited = [](ImageFile (*read)(Input, const ReadLimits&)) {
    return [read](Input input) { return read(std::move(input), {.max_expanded_bytes = 1 << 20}); };
  };
  const auto picture = [](ImageFile (*read)(Input, const ReadLimits&, Palette)) {
    return [read](Input input) {
      return read(std::move(input), {.max_expanded_bytes = 1 << 20}, Palette::greys);
    };
  };
  const auto named = [](ImageFile (*read)(Input, const ReadLimits&, const std::string&)) {
    return
        [read](Input input) { return read(std::move(input), {.max_expanded_bytes = 1 << 20}, ""); };
  };
  const std::string meta = "NDims = 2\nDimSize = 5 3\nElementType = MET_UCHAR\n";
  const std::string local = "ElementDataFile = LOCAL\n";
  const std::string segment =
      bytes_of<std::uint32_t>({1, 64}) + std::string(56, '\0') + '\x0e' + samples;
  return {
      {"a.mha", meta + local + samples, limited(read_metaimage)},
      {"b.mha", meta + "CompressedData = True\n" + local + gzipped(samples),
       limited(read_metaimage)},
      {"c.mha", meta + "BinaryData = False\n" + local + words, limited(read_metaimage)},
      {"a.mrc", mrc_file({5, 3, 1}, 0, samples), read_mrc},
      {"a.mgh", mgh_file({5, 3, 1, 1}, samples), read_mgh},
      {"a.npz", zip_file({{"a.npy", npy_file("|u1", "3, 5", samples)}}), named(read_npz)},
      {"b.npz", zip_file({{"a.npy", npy_file("|u1", "3, 5", samples)}}, true, true),
       named(read_npz)},
      {"a.dcm", DicomFile(3, 5, 8, samples).bytes(), named(read_dicom)},
      {"b.dcm", DicomFile(3, 5, 8, "").compressed("1.2.840.10008.1.2.5", {segment}).bytes(),
       named(read_dicom)},
      {"a.vti",
       vti_file("WholeExtent='0 4 0 2 0 0'",
                "<Piece Extent='0 4 0 2 0 0'><PointData><DataArray type='UInt8' format='ascii'>" +
                    words + "</DataArray></PointData></Piece>"),
       named(read_vti)},
      {"e.nrrd", nrrd + "bzip2\n\n" + bzipped(samples), limited(read_nrrd)},
      {"a.npy", npy_file("|u1", "3, 5", samples), read_npy},
      {"a.nii", NiftiFile{{5, 3}, samples}.bytes(), limited(read_nifti)},
      {"b.nii", NiftiFile{{5, 3}, samples, 2, 2, std::endian::big}.bytes(), limited(read_nifti)},
      {"a.nrrd", nrrd + "raw\n\n" + samples, limited(read_nrrd)},
      {"b.nrrd", nrrd + "gzip\n\n" + gzipped(samples), limited(read_nrrd)},
      {"c.nrrd", nrrd + "ascii\n\n" + words, limited(read_nrrd)},
      {"d.nrrd", nrrd + "hex\n\n0101010001 0100010001\n0101010001", limited(read_nrrd)},
      {"a.pbm", "P1\n5 3\n111011010111101", read_netpbm},
      {"b.pbm", "P4\n5 3\n" + bits, read_netpbm},
      {"a.pgm", "P2\n5 3\n9\n" + words, read_netpbm},
      {"b.pgm", "P5\n5 3\n255\n" + samples, read_netpbm},
      {"a.bmp", BmpFile{5, 3, 8, palette, full + padding + open + padding + full + padding}.bytes(),
       picture(read_bmp)},
      {"b.bmp", BmpFile{5, 3, 8, palette, runs + octets({0, 5}) + open + padding + runs, 1}.bytes(),
       picture(read_bmp)},
      {"a.png", PngFile{5, {full, open, full}}.bytes(), picture(read_png)},
      {"b.png", PngFile{5, {"\xe8", "\xa8", "\xe8"}, 1, 0, true}.bytes(), picture(read_png)},
      {"a.tif", tiff_file({{5, 3, samples}}), picture(read_tiff)},
      {"b.tif", tiff_file({{5, 3, bits, 1, COMPRESSION_CCITTFAX4, 0}}, "wb"), picture(read_tiff)},
      {"c.tif",
       tiff_file({{.width = 5,
                   .height = 3,
                   .data = samples,
                   .compression = COMPRESSION_LZW,
                   .tiled = true}},
                 "w8"),
       picture(read_tiff)},
      {"a.complex",
       dipha_file({5, 3}, {1, 1, 1, absent, 1, 1, absent, 1, absent, 1, 1, 1, 1, absent, 1}),
       read_dipha},
      {"a.txt", "2\n5\n3\n1\n1\n1\n-1\n1\n1\ninf\n1\n-1\n1\n1\n1\n1\n-1\n1", read_perseus_grid},
  };
}
