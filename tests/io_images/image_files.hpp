#pragma once

// Writers of the files that the tests read, and ways to look at what was read.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <lambda_at/io/image_file.hpp>
#include <lambda_at/io/input.hpp>

#include "support/gzipped.hpp"
#include "support/workspace.hpp"

using Values = std::vector<long double>;

/// Every value of an image, read in runs that suit no row.
Values values_of(const lambda_at::ImageFile& image);

/// The Betti numbers that the command prints, such as "2 1 0"; or else its message.
std::string betti_numbers(const Workspace& folder, const std::string& arguments);

/// The bytes as a file named "scan", and as a pipe of that name, whose size is not known.
lambda_at::Input file_of(const std::string& bytes);
lambda_at::Input pipe_of(const std::string& bytes);

template <class T>
std::string bytes_of(const std::vector<T>& numbers, std::endian order = std::endian::little) {
  std::string bytes;
  for (const T& number : numbers) {
    std::string item(reinterpret_cast<const char*>(&number), sizeof number);
    if (order != std::endian::native) std::reverse(item.begin(), item.end());
    bytes += item;
  }
  return bytes;
}

inline std::string octets(const std::vector<std::uint8_t>& numbers) { return bytes_of(numbers); }

std::string npy_file(const std::string& type, const std::string& shape, const std::string& data,
                     bool fortran_order = false, char version = 1);

std::string dipha_file(const std::vector<std::int64_t>& shape, const std::vector<double>& values);

struct NiftiFile {
  std::vector<std::int64_t> shape;
  std::string data;
  std::int16_t datatype = 2;
  int version = 1;
  std::endian order = std::endian::little;
  bool is_pair = false;
  std::size_t extension_size = 0;
  std::vector<double> scaling{0, 0};
  std::vector<double> pixdim{1, 1, 1, 1};
  std::vector<double> qform{};  // The quaternion's b, c and d, and the offset.
  std::vector<double> sform{};  // Three rows of four.

  std::string bytes() const;
};

struct BmpFile {
  std::int32_t width;
  std::int32_t height;
  std::uint16_t bits;
  std::string table;  // The palette or the masks.
  std::string pixels;
  std::uint32_t compression = 0;
  std::uint32_t header_size = 40;

  std::string bytes() const;
};

struct PngFile {
  std::uint32_t width;
  std::vector<std::string> rows;
  int depth = 8;
  int colour_type = 0;
  bool interlaced = false;
  std::string palette{};

  std::string bytes() const;
};

struct TiffPageFile {
  std::uint32_t width;
  std::uint32_t height;
  std::string data;  // Row by row, and plane by plane if `planar`.
  int bits = 8;
  int compression = 1;
  int photometric = 1;
  int sample_format = 1;
  int channels = 1;
  bool planar = false;
  bool tiled = false;
  bool thumbnail = false;
  std::string description{};
  std::vector<std::uint16_t> palette{};  // All the reds, then the greens, then the blues.
  double resolution = 0;                 // Columns in a centimetre. Rows are twice as far apart.
};

/// The mode is libtiff's: "w", with "b" for big-endian and "8" for BigTIFF.
std::string tiff_file(const std::vector<TiffPageFile>& pages, const char* mode = "w");

/// A TIFF file as ImageJ writes it: big-endian, one directory, and then the samples of 16 bits.
std::string imagej_file(std::uint32_t width, std::uint32_t height, const std::string& description,
                        const std::string& data, std::uint32_t compression = 1);

/// A small sound file, and how to read it.
struct Specimen {
  std::string name;
  std::string bytes;
  std::function<lambda_at::ImageFile(lambda_at::Input)> read;
};

/// One picture of 3 rows and 5 columns, a ring and a bar, in every format and encoding.
std::vector<Specimen> specimens();
