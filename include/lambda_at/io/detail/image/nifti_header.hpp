#pragma once

// What NIfTI shares with Analyze 7.5, from which it grew.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/binary_header.hpp>
#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/named_file.hpp>
#include <lambda_at/io/detail/text/words.hpp>
#include <lambda_at/io/gzip.hpp>

namespace lambda_at::detail {

/// What the first bytes tell.
struct NiftiKind {
  int version = 1;
  std::endian order = std::endian::little;

  std::size_t header_size() const { return version == 1 ? 348 : 540; }
  /// "n+1" or "n+2" for a single file, and "ni1" or "ni2" for a pair.
  std::size_t magic_offset() const { return version == 1 ? 344 : 4; }
};

inline std::optional<NiftiKind> nifti_kind(Input& input) {
  using namespace std::string_view_literals;
  const std::string_view size = input.peek(4);
  if (size == "\x5c\x01\0\0"sv) return NiftiKind{1, std::endian::little};
  if (size == "\0\0\x01\x5c"sv) return NiftiKind{1, std::endian::big};
  if (size == "\x1c\x02\0\0"sv) return NiftiKind{2, std::endian::little};
  if (size == "\0\0\x02\x1c"sv) return NiftiKind{2, std::endian::big};
  return std::nullopt;
}

inline bool is_nifti_magic(std::string_view magic, int version) {
  return magic[0] == 'n' && (magic[1] == '+' || magic[1] == 'i') && magic[2] == '0' + version;
}

/// The fields that we use. The versions have the same ones, in other places and widths.
class NiftiHeader : public BinaryHeader {
 public:
  NiftiHeader(std::string_view bytes, NiftiKind kind)
      : BinaryHeader(bytes, kind.order), kind_(kind) {}

  std::string_view magic() const { return text(kind_.magic_offset(), 3); }
  int datatype() const { return field<std::int16_t>(old() ? 70 : 12); }
  std::int64_t dim(std::size_t i) const {
    return old() ? field<std::int16_t>(40 + 2 * i) : field<std::int64_t>(16 + 8 * i);
  }
  double pixdim(std::size_t i) const { return real(76, 104, i); }
  double vox_offset() const {
    return old() ? field<float>(108) : static_cast<double>(field<std::int64_t>(168));
  }
  double scl_slope() const { return real(112, 176); }
  double scl_inter() const { return real(116, 184); }
  int intent_code() const { return old() ? field<std::int16_t>(68) : field<std::int32_t>(504); }
  int xyzt_units() const { return old() ? field<std::uint8_t>(123) : field<std::int32_t>(500); }
  bool has_qform() const {
    return (old() ? field<std::int16_t>(252) : field<std::int32_t>(344)) > 0;
  }
  bool has_sform() const {
    return (old() ? field<std::int16_t>(254) : field<std::int32_t>(348)) > 0;
  }
  double quatern(std::size_t i) const { return real(256, 352, i); }
  double qoffset(std::size_t i) const { return real(268, 376, i); }
  double srow(std::size_t row, std::size_t column) const {
    return real(280, 400, 4 * row + column);
  }

 private:
  bool old() const { return kind_.version == 1; }

  double real(std::size_t in_version_1, std::size_t in_version_2, std::size_t i = 0) const {
    return old() ? field<float>(in_version_1 + 4 * i) : field<double>(in_version_2 + 8 * i);
  }

  NiftiKind kind_;
};

inline Shape nifti_shape(const NiftiHeader& header, const Input& input) {
  const std::int64_t axis_count = header.dim(0);
  if (axis_count < 0 || axis_count > 7)
    input.fail("dim[0]: expected 1 to 7 axes, found " + std::to_string(axis_count));
  Shape shape;
  for (std::size_t i = 1; i <= static_cast<std::size_t>(axis_count); ++i) {
    if (header.dim(i) < 0) {
      input.fail("dim[" + std::to_string(i) + "]: expected an extent, found " +
                 std::to_string(header.dim(i)));
    }
    shape.push_back(static_cast<std::uint64_t>(header.dim(i)));
  }
  while (shape.size() > 3 && shape.back() == 1) shape.pop_back();
  return shape;
}

/// The format of a sample, and the number of samples in a voxel.
inline std::pair<SampleFormat, std::size_t> nifti_format(int datatype, const Input& input) {
  if (datatype == 128) return {{}, 3};
  if (datatype == 2304) return {{}, 4};
  for (const auto& [code, name] : {std::pair(2, "u1"),
                                   {256, "i1"},
                                   {512, "u2"},
                                   {4, "i2"},
                                   {768, "u4"},
                                   {8, "i4"},
                                   {1280, "u8"},
                                   {1024, "i8"},
                                   {16, "f4"},
                                   {64, "f8"},
                                   {1536, "f16"}}) {
    if (const auto format = SampleFormat::named(name); format && code == datatype)
      return {*format, 1};
  }
  input.fail("datatype: expected integers, real numbers or RGB, found the code " +
             std::to_string(datatype));
}

/// The other file of a pair such as NAME.hdr and NAME.img, either of which may be gzipped. The
/// extension is in lower case. Nothing if there is none.
inline std::optional<Input> other_of_pair(const std::string& file, const std::string& extension,
                                          const ReadLimits& limits) {
  std::filesystem::path name = std::filesystem::path(file).filename();
  if (ascii_lower(name.extension().string()) == ".gz") name.replace_extension();
  std::string capitals = extension;
  for (char& c : capitals) c = c == '.' ? c : static_cast<char>(c - 'a' + 'A');
  for (const std::string& ending : {extension, extension + ".gz", capitals, capitals + ".GZ"}) {
    const auto path = named_file_if_any(file, name.stem().string() + ending, limits);
    if (path.empty()) continue;
    return ending == extension || ending == capitals ? Input::open(path)
                                                     : decompressed(Input::open(path), limits);
  }
  return std::nullopt;
}

/// The samples that go with NAME.hdr.
inline Input samples_of_pair(const Input& header, const ReadLimits& limits) {
  if (auto samples = other_of_pair(header.name(), ".img", limits)) return std::move(*samples);
  std::filesystem::path path = header.name();
  if (ascii_lower(path.extension().string()) == ".gz") path.replace_extension();
  header.fail("this is only a header: expected the samples in " +
              path.replace_extension(".img").string());
}

/// Three axes of space, then time, then the components of a vector.
inline ImageFile nifti_grid(const NiftiHeader& header, const Input& input) {
  ImageFile image{nifti_shape(header, input), Layout::column_major};
  for (std::size_t axis = 0; axis < image.shape.size(); ++axis) {
    image.axis_kinds.push_back(axis < 3    ? AxisKind::space
                               : axis == 3 ? AxisKind::time
                                           : AxisKind::channel);
  }
  return image;
}

inline std::uint64_t nifti_offset(const NiftiHeader& header, const Input& input) {
  if (!(header.vox_offset() >= 0 && header.vox_offset() < 0x1p53))
    input.fail("vox_offset: expected an offset, found " + std::to_string(header.vox_offset()));
  return static_cast<std::uint64_t>(header.vox_offset());
}

/// Makes what follows an offset in the input the samples. Colours are not scaled.
inline void read_nifti_samples(ImageFile& image, const NiftiHeader& header, Input input,
                               std::uint64_t offset) {
  auto [format, channels] = nifti_format(header.datatype(), input);
  format.order = header.order();
  if (channels > 1) {
    image.slope = 1;
    image.intercept = 0;
  }
  BinaryCursor(input).skip(offset, "what precedes the samples");
  read_samples_from(image, std::move(input), format, channels);
  merge_channels(image, channels, Pixel::rgb);
}

}  // namespace lambda_at::detail
