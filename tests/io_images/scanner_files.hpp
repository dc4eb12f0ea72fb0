#pragma once

// Writers of the files of scanners and simulations.

#include <map>
#include <utility>

#include "image_files.hpp"

std::string bzipped(std::string bytes);
std::string from_hex(const std::string& digits);

/// Writes numbers over the bytes from an offset on.
template <class T>
void put_at(std::string& bytes, std::size_t offset, const std::vector<T>& numbers,
            std::endian order = std::endian::little) {
  bytes.replace(offset, numbers.size() * sizeof(T), bytes_of(numbers, order));
}

std::string mrc_file(const std::vector<std::int32_t>& shape, std::int32_t mode,
                     const std::string& data, std::endian order = std::endian::little);

/// The shape has the frames last. The geometry is the spacing, the three axes and the centre.
std::string mgh_file(const std::vector<std::int32_t>& shape, const std::string& data,
                     const std::vector<float>& geometry = {});

/// From the names of members to their bytes. A wide file has the 64-bit extension.
std::string zip_file(const std::map<std::string, std::string>& members, bool deflates = false,
                     bool is_wide = false);

/// `grid` is the attributes of ImageData, and `pieces` what it holds.
std::string vti_file(const std::string& grid, const std::string& pieces,
                     const std::string& appended = "");

/// A TIFF file of one page with these fields, each a list of integers, and then the data at
/// offset 8.
std::string tiff_with(const std::map<std::uint16_t, std::vector<std::uint32_t>>& fields,
                      const std::string& data);

struct DicomFile {
  using Elements = std::map<std::uint32_t, std::pair<std::string, std::string>>;  // Type and value.

  DicomFile(std::uint16_t rows, std::uint16_t columns, std::uint16_t bits,
            const std::string& pixels);

  DicomFile& text(std::uint32_t tag, const std::string& value);
  DicomFile& number(std::uint32_t tag, std::uint16_t value);
  /// Replaces the pixels.
  DicomFile& compressed(const std::string& its_syntax, const std::vector<std::string>& fragments);

  std::string encoded(const Elements& some) const;
  /// The element for a sequence. Its length and those of its items are left undefined.
  Elements::mapped_type sequence(const std::vector<Elements>& items) const;
  std::string bytes() const;

  std::string syntax = "1.2.840.10008.1.2.1";
  Elements elements;
};
