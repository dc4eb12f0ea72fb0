#include "image_files.hpp"

#include <png.h>
#include <tiffio.h>

#include <memory>

using namespace lambda_at;

Values values_of(const ImageFile& image) {
  Values values;
  std::vector<long double> run(7);
  for (std::uint64_t left = voxel_count(image.shape); left > 0;) {
    const std::size_t count = std::min<std::uint64_t>(left, run.size());
    image.read(run.data(), count);
    const auto* const bytes = reinterpret_cast<const char*>(run.data());
    for (std::size_t i = 0; i < count; ++i)
      values.push_back(sample_value(image, bytes + i * sample_size(image.type)));
    left -= count;
  }
  return values;
}

std::string betti_numbers(const Workspace& folder, const std::string& arguments) {
  const Outcome outcome = folder.run(arguments + " --json");
  if (outcome.status != 0) return outcome.err;
  std::string numbers;
  for (std::size_t at = 0; (at = outcome.out.find("\"betti\":", at)) != std::string::npos; at += 8)
    numbers += (numbers.empty() ? "" : " ") + std::to_string(std::stoi(outcome.out.substr(at + 8)));
  return numbers;
}

Input file_of(const std::string& bytes) { return Input::from_string(bytes, "scan"); }

Input pipe_of(const std::string& bytes) {
  return {"scan", [source = std::make_shared<Input>(file_of(bytes))](char* to, std::size_t count) {
            return source->read(to, count);
          }};
}

std::string npy_file(const std::string& type, const std::string& shape, const std::string& data,
                     bool fortran_order, char version) {
  const std::string header = "{'descr': '" + type +
                             "', 'fortran_order': " + (fortran_order ? "True" : "False") +
                             ", 'shape': (" + shape + "), }  \n";
  const std::string length =
      bytes_of<std::uint64_t>({header.size()}).substr(0, version == 1 ? 2 : 4);
  return std::string("\x93NUMPY") + version + '\0' + length + header + data;
}

std::string dipha_file(const std::vector<std::int64_t>& shape, const std::vector<double>& values) {
  std::int64_t count = 1;
  for (const std::int64_t extent : shape) count *= extent;
  return bytes_of<std::int64_t>({8067171840, 1, count, std::ssize(shape)}) + bytes_of(shape) +
         bytes_of(values);
}

std::string NiftiFile::bytes() const {
  const bool old = version == 1;
  const std::int32_t size = old ? 348 : 540;
  std::string header(static_cast<std::size_t>(size) + (is_pair ? 0 : 4 + extension_size), '\0');
  const auto put = [&]<class Old, class New>(std::size_t old_place, Old, std::size_t new_place, New,
                                             const auto& numbers) {
    std::string field;
    for (const auto number : numbers) {
      field += old ? bytes_of<Old>({static_cast<Old>(number)}, order)
                   : bytes_of<New>({static_cast<New>(number)}, order);
    }
    header.replace(old ? old_place : new_place, field.size(), field);
  };
  const std::int16_t two_bytes = 0;
  const std::int64_t eight_bytes = 0;
  std::vector<std::int64_t> dim = shape;
  dim.insert(dim.begin(), std::ssize(shape));
  put(0, size, 0, size, std::vector{size});
  put(40, two_bytes, 16, eight_bytes, dim);
  put(70, two_bytes, 12, two_bytes, std::vector{datatype});
  put(76, 0.F, 104, 0., pixdim);
  put(108, 0.F, 168, eight_bytes, std::vector{is_pair ? 0 : header.size()});
  put(112, 0.F, 176, 0., scaling);
  put(252, two_bytes, 344, size, std::vector{qform.empty() ? 0 : 1, sform.empty() ? 0 : 2});
  put(256, 0.F, 352, 0., qform);
  put(280, 0.F, 400, 0., sform);
  header.replace(old ? 344 : 4, 3, (is_pair ? "ni" : "n+") + std::to_string(version));
  return header + data;
}

std::string BmpFile::bytes() const {
  std::string header = bytes_of<std::uint32_t>({header_size});
  header += header_size == 12 ? bytes_of<std::int16_t>({static_cast<std::int16_t>(width),
                                                        static_cast<std::int16_t>(height)})
                              : bytes_of<std::int32_t>({width, height});
  header += bytes_of<std::uint16_t>({1, bits}) + bytes_of<std::uint32_t>({compression});
  header.resize(header_size);
  const auto start = static_cast<std::uint32_t>(14 + header.size() + table.size());
  return "BM" + bytes_of<std::uint32_t>({0, 0, start}) + header + table + pixels;
}

std::string PngFile::bytes() const {
  std::string file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp writer, png_bytep part, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(writer))->append(part, part + count);
  };
  png_set_write_fn(png, &file, append, [](png_structp) {});
  png_set_IHDR(png, info, width, static_cast<png_uint_32>(rows.size()), depth, colour_type,
               interlaced ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE, 0, 0);
  if (!palette.empty()) {
    png_set_PLTE(png, info, reinterpret_cast<png_const_colorp>(palette.data()),
                 static_cast<int>(palette.size() / 3));
  }
  png_write_info(png, info);
  for (int passes = png_set_interlace_handling(png); passes > 0; --passes) {
    for (const std::string& row : rows)
      png_write_row(png, reinterpret_cast<png_const_bytep>(row.data()));
  }
  png_write_end(png, nullptr);
  png_destroy_write_struct(&png, &info);
  return file;
}

namespace {

void describe_page(TIFF* tiff, const TiffPageFile& page) {
  TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, page.width);
  TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, page.height);
  TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, page.bits);
  TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, page.channels);
  TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, page.sample_format);
  TIFFSetField(tiff, TIFFTAG_COMPRESSION, page.compression);
  TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, page.photometric);
  TIFFSetField(tiff, TIFFTAG_PLANARCONFIG,
               page.planar ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
  if (page.resolution > 0) {
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, page.resolution);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, page.resolution / 2);
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_CENTIMETER);
  }
  if (page.thumbnail) TIFFSetField(tiff, TIFFTAG_SUBFILETYPE, FILETYPE_REDUCEDIMAGE);
  if (!page.description.empty())
    TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, page.description.c_str());
  if (const std::size_t count = page.palette.size() / 3; count > 0) {
    TIFFSetField(tiff, TIFFTAG_COLORMAP, page.palette.data(), &page.palette[count],
                 &page.palette[2 * count]);
  }
  TIFFSetField(tiff, page.tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, page.tiled ? 16 : 2);
  if (page.tiled) TIFFSetField(tiff, TIFFTAG_TILEWIDTH, 16);
}

void write_blocks(TIFF* tiff, const TiffPageFile& page) {
  const auto row_size = static_cast<std::size_t>(TIFFScanlineSize(tiff));
  const auto across = page.tiled ? static_cast<std::size_t>(TIFFTileRowSize(tiff)) : row_size;
  const std::size_t down = page.tiled ? 16 : 2;
  std::uint32_t number = 0;
  for (std::size_t plane = 0; plane < page.data.size(); plane += row_size * page.height) {
    for (std::size_t top = 0; top < page.height; top += down) {
      for (std::size_t left = 0; left < row_size; left += across) {
        std::string block;
        for (std::size_t y = top; y < std::min<std::size_t>(top + down, page.height); ++y) {
          block += page.data.substr(plane + y * row_size + left, std::min(across, row_size - left));
          block.resize((y - top + 1) * across);
        }
        if (page.tiled) block.resize(down * across);
        (page.tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(tiff, number++, block.data(),
                                                                    std::ssize(block));
      }
    }
  }
}

}  // namespace

std::string tiff_file(const std::vector<TiffPageFile>& pages, const char* mode) {
  const Workspace folder;
  TIFF* const tiff = TIFFOpen(folder.path("stack.tif").c_str(), mode);
  for (const TiffPageFile& page : pages) {
    describe_page(tiff, page);
    write_blocks(tiff, page);
    TIFFWriteDirectory(tiff);
  }
  TIFFClose(tiff);
  return folder.read("stack.tif");
}

std::string imagej_file(std::uint32_t width, std::uint32_t height, const std::string& description,
                        const std::string& data, std::uint32_t compression) {
  constexpr std::uint32_t text_start = 8 + 2 + 8 * 12 + 4;
  const auto text_size = static_cast<std::uint32_t>(description.size() + 1);
  const auto entry = [](std::uint16_t tag, std::uint32_t value, std::uint16_t type = TIFF_LONG,
                        std::uint32_t count = 1) {
    return bytes_of<std::uint16_t>({tag, type}, std::endian::big) +
           bytes_of<std::uint32_t>({count, value}, std::endian::big);
  };
  const auto strip_size = std::min<std::uint64_t>(std::uint64_t{2} * width * height, data.size());
  return std::string("MM\0*\0\0\0\x08\0\x08", 10) + entry(TIFFTAG_IMAGEWIDTH, width) +
         entry(TIFFTAG_IMAGELENGTH, height) + entry(TIFFTAG_BITSPERSAMPLE, 16) +
         entry(TIFFTAG_COMPRESSION, compression) + entry(TIFFTAG_PHOTOMETRIC, 1) +
         entry(TIFFTAG_IMAGEDESCRIPTION, text_start, TIFF_ASCII, text_size) +
         entry(TIFFTAG_STRIPOFFSETS, text_start + text_size) +
         entry(TIFFTAG_STRIPBYTECOUNTS, static_cast<std::uint32_t>(strip_size)) +
         std::string(4, '\0') + description + '\0' + data;
}
