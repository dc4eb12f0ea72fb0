#include "scanner_files.hpp"

#include <bzlib.h>

namespace {

constexpr std::uint32_t pixel_tag = 0x7FE00010;
constexpr std::uint32_t all_ones = 0xFFFFFFFF;

std::uint16_t size16(const std::string& bytes) { return static_cast<std::uint16_t>(bytes.size()); }
std::uint32_t size32(const std::string& bytes) { return static_cast<std::uint32_t>(bytes.size()); }

/// Without the wrapper of gzip.
std::string deflated(const std::string& bytes) {
  const std::string packed = gzipped(bytes);
  return packed.substr(10, packed.size() - 18);
}

std::endian order_of(const std::string& syntax) {
  return syntax == "1.2.840.10008.1.2.2" ? std::endian::big : std::endian::little;
}

std::string delimiter(std::uint16_t element, std::uint32_t length, std::endian order) {
  return bytes_of<std::uint16_t>({0xFFFE, element}, order) +
         bytes_of<std::uint32_t>({length}, order);
}

}  // namespace

std::string bzipped(std::string bytes) {
  std::string packed(2 * bytes.size() + 600, '\0');
  unsigned size = size32(packed);
  BZ2_bzBuffToBuffCompress(packed.data(), &size, bytes.data(), size32(bytes), 1, 0, 0);
  return packed.substr(0, size);
}

std::string from_hex(const std::string& digits) {
  std::string bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
  return bytes;
}

std::string mrc_file(const std::vector<std::int32_t>& shape, std::int32_t mode,
                     const std::string& data, std::endian order) {
  std::string header(1024, '\0');
  put_at(header, 0, shape, order);
  put_at<std::int32_t>(header, 12, {mode}, order);
  put_at<std::int32_t>(header, 64, {1, 2, 3}, order);
  return header.replace(208, 4, "MAP ") + data;
}

std::string mgh_file(const std::vector<std::int32_t>& shape, const std::string& data,
                     const std::vector<float>& geometry) {
  std::string header(284, '\0');
  header[3] = 1;
  put_at(header, 4, shape, std::endian::big);
  header[29] = geometry.empty() ? 0 : 1;
  put_at(header, 30, geometry, std::endian::big);
  return header + data;
}

std::string zip_file(const std::map<std::string, std::string>& members, bool deflates,
                     bool is_wide) {
  using std::uint16_t, std::uint32_t, std::uint64_t;
  std::string file;
  std::string directory;
  for (const auto& [name, bytes] : members) {
    const std::string data = deflates ? deflated(bytes) : bytes;
    const std::string extra = is_wide
                                  ? bytes_of<uint16_t>({1, 24}) +
                                        bytes_of<uint64_t>({bytes.size(), data.size(), file.size()})
                                  : "";
    const auto narrow = [&](const std::string& part) { return is_wide ? all_ones : size32(part); };
    const auto sum = static_cast<uint32_t>(
        crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), size32(bytes)));
    const std::string fields =
        bytes_of<uint16_t>({45, 0, static_cast<uint16_t>(deflates ? 8 : 0), 0, 0}) +
        bytes_of<uint32_t>({sum, narrow(data), narrow(bytes)}) +
        bytes_of<uint16_t>({size16(name), size16(extra)});
    directory.append("PK\1\2..")
        .append(fields)
        .append(10, '\0')
        .append(bytes_of<uint32_t>({narrow(file)}))
        .append(name)
        .append(extra);
    file.append("PK\3\4").append(fields).append(name).append(extra).append(data);
  }
  const std::string wide_end = "PK\6\6" + std::string(44, '\0') +
                               bytes_of<uint64_t>({file.size()}) + "PK\6\7" + std::string(4, '\0') +
                               bytes_of<uint64_t>({file.size() + directory.size()}) +
                               std::string(4, '\0');
  return file + directory + (is_wide ? wide_end : "") + "PK\5\6" + std::string(8, '\0') +
         bytes_of<uint32_t>({size32(directory), is_wide ? all_ones : size32(file)}) +
         std::string(2, '\0');
}

std::string vti_file(const std::string& grid, const std::string& pieces,
                     const std::string& appended) {
  const std::string start = "<VTKFile type='ImageData' byte_order='LittleEndian'><ImageData " +
                            grid + ">" + pieces + "</ImageData>";
  if (appended.empty()) return start + "</VTKFile>";
  return start + "<AppendedData encoding='raw'>_" + bytes_of<std::uint32_t>({size32(appended)}) +
         appended + "</AppendedData></VTKFile>";
}

std::string tiff_with(const std::map<std::uint16_t, std::vector<std::uint32_t>>& fields,
                      const std::string& data) {
  std::string body = data;
  std::string directory = bytes_of<std::uint16_t>({static_cast<std::uint16_t>(fields.size())});
  for (const auto& [tag, numbers] : fields) {
    const auto count = static_cast<std::uint32_t>(numbers.size());
    directory += bytes_of<std::uint16_t>({tag, 4});
    directory += bytes_of<std::uint32_t>({count, count == 1 ? numbers[0] : 8 + size32(body)});
    body += bytes_of(numbers);
  }
  return std::string("II*\0", 4) + bytes_of<std::uint32_t>({8 + size32(body)}) + body + directory +
         std::string(4, '\0');
}

DicomFile::DicomFile(std::uint16_t rows, std::uint16_t columns, std::uint16_t bits,
                     const std::string& pixels) {
  number(0x00280010, rows)
      .number(0x00280011, columns)
      .number(0x00280100, bits)
      .text(0x00280004, "MONOCHROME2");
  elements[pixel_tag] = {bits > 8 ? "OW" : "OB", pixels};
}

DicomFile& DicomFile::text(std::uint32_t tag, const std::string& value) {
  elements[tag] = {"LO", value + std::string(value.size() % 2, ' ')};
  return *this;
}

DicomFile& DicomFile::number(std::uint32_t tag, std::uint16_t value) {
  elements[tag] = {"US", bytes_of<std::uint16_t>({value})};
  return *this;
}

DicomFile& DicomFile::compressed(const std::string& its_syntax,
                                 const std::vector<std::string>& fragments) {
  syntax = its_syntax;
  std::string items = delimiter(0xE000, 0, std::endian::little);
  for (const std::string& fragment : fragments)
    items += delimiter(0xE000, size32(fragment), std::endian::little) + fragment;
  elements[pixel_tag] = {"SQ", items + delimiter(0xE0DD, 0, std::endian::little)};
  return *this;
}

std::string DicomFile::encoded(const Elements& some) const {
  const std::endian order = order_of(syntax);
  std::string bytes;
  for (auto [tag, element] : some) {
    auto& [type, value] = element;
    if (order == std::endian::big && (type == "US" || type == "OW")) {
      for (std::size_t i = 0; i < value.size(); i += 2) std::swap(value[i], value[i + 1]);
    }
    bytes += bytes_of<std::uint16_t>(
        {static_cast<std::uint16_t>(tag >> 16), static_cast<std::uint16_t>(tag)}, order);
    const std::string length =
        bytes_of<std::uint32_t>({type == "SQ" ? all_ones : size32(value)}, order);
    if (syntax == "1.2.840.10008.1.2") {
      bytes += length;
    } else if (type == "SQ" || type[0] == 'O') {
      bytes.append(type == "SQ" && tag == pixel_tag ? "OB" : type).append(2, '\0').append(length);
    } else {
      bytes += type + bytes_of<std::uint16_t>({size16(value)}, order);
    }
    bytes += value;
  }
  return bytes;
}

DicomFile::Elements::mapped_type DicomFile::sequence(const std::vector<Elements>& items) const {
  const std::endian order = order_of(syntax);
  std::string bytes;
  for (const Elements& item : items)
    bytes.append(delimiter(0xE000, all_ones, order))
        .append(encoded(item))
        .append(delimiter(0xE00D, 0, order));
  return {"SQ", bytes + delimiter(0xE0DD, 0, order)};
}

std::string DicomFile::bytes() const {
  const std::string start = std::string(128, '\0') + "DICM" +
                            DicomFile(0, 0, 0, "").encoded({{0x00020010, {"UI", syntax}}});
  return start + (syntax.ends_with(".99") ? deflated(encoded(elements)) : encoded(elements));
}
