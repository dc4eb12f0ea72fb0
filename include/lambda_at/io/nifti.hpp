#pragma once

// NIfTI-1 and NIfTI-2 (.nii, or a .hdr with its .img), in both byte orders.
// Opt-in: needs zlib, through the CMake target LambdaAT::zlib.
//
// Axes are the file's (i, j, k, t, ...), and the first runs fastest. Time is an axis like the
// others, but axes of extent 1 at the end are dropped from the fourth on. A value is the sample
// times scl_slope plus scl_inter, unless the slope is 0 or not finite. An RGB voxel counts as its
// grey, and complex numbers are refused. The placement is the sform if there is one, or else the
// qform, or else the voxel size, in the file's units.
//
// libnifti is not used: it wants a file name and seeks in the file, and our input may be a pipe.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/detail/image/colour.hpp>
#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/gzip.hpp>

namespace lambda_at {
namespace detail {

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
class NiftiHeader {
 public:
  NiftiHeader(std::string_view bytes, NiftiKind kind) : bytes_(bytes), kind_(kind) {}

  std::string_view magic() const {
    return std::string_view(bytes_).substr(kind_.magic_offset(), 3);
  }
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

  template <class T>
  T field(std::size_t offset) const {
    Input bytes = Input::from_string(bytes_.substr(offset, sizeof(T)));
    return BinaryCursor(bytes, kind_.order).read<T>("a field");
  }

  double real(std::size_t in_version_1, std::size_t in_version_2, std::size_t i = 0) const {
    return old() ? field<float>(in_version_1 + 4 * i) : field<double>(in_version_2 + 8 * i);
  }

  std::string bytes_;
  NiftiKind kind_;
};

/// The images of the three axes under the rotation of a unit quaternion (a, b, c, d) with a ≥ 0.
inline std::array<Point, 3> rotated_axes(double b, double c, double d) {
  const double a = std::sqrt(std::max(0.0, 1 - b * b - c * c - d * d));
  return {{{1 - 2 * (c * c + d * d), 2 * (b * c + a * d), 2 * (b * d - a * c)},
           {2 * (b * c - a * d), 1 - 2 * (b * b + d * d), 2 * (c * d + a * b)},
           {2 * (b * d + a * c), 2 * (c * d - a * b), 1 - 2 * (b * b + c * c)}}};
}

inline ImagePlacement nifti_placement(const NiftiHeader& header, std::size_t axis_count) {
  const bool rotated = header.has_qform();
  const auto axes = rotated ? rotated_axes(header.quatern(0), header.quatern(1), header.quatern(2))
                            : rotated_axes(0, 0, 0);
  ImagePlacement placement{{}, {axes.begin(), axes.end()}};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    double length = std::abs(header.pixdim(axis + 1));
    if (!std::isnormal(length)) length = 1;
    if (rotated && axis == 2 && header.pixdim(0) < 0) length = -length;
    for (std::size_t row = 0; row < 3; ++row) {
      placement.steps[axis][row] =
          header.has_sform() ? header.srow(row, axis) : axes[axis][row] * length;
    }
    placement.origin[axis] = header.has_sform() ? header.srow(axis, 3)
                             : rotated          ? header.qoffset(axis)
                                                : 0;
  }
  placement.steps.resize(axis_count);
  return placement;
}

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

/// The samples that go with NAME.hdr or NAME.hdr.gz.
inline Input nifti_image_beside(const Input& header, const ReadLimits& limits) {
  std::filesystem::path path = header.name();
  if (path.extension() == ".gz" || path.extension() == ".GZ") path.replace_extension();
  for (const char* extension : {".img", ".img.gz", ".IMG", ".IMG.GZ"}) {
    const auto image = std::filesystem::path(path).replace_extension(extension);
    if (std::error_code error; !std::filesystem::is_regular_file(image, error)) continue;
    return image.extension() == extension ? Input::open(image)
                                          : decompressed(Input::open(image), limits);
  }
  header.fail("this is only a header: expected the samples in " +
              path.replace_extension(".img").string());
}

}  // namespace detail

/// Whether the input starts like a NIfTI file. One that ends within its header counts.
inline bool is_nifti(Input& input) {
  const auto kind = detail::nifti_kind(input);
  if (!kind) return false;
  const std::string_view start = input.peek(kind->magic_offset() + 3);
  return start.size() < kind->magic_offset() + 3 ||
         detail::is_nifti_magic(start.substr(kind->magic_offset()), kind->version);
}

/// Reads the header of a NIfTI file; for .nii.gz, pass the input through `decompressed`. The
/// samples of a pair are looked for beside the file that the input is named after, and the limits
/// apply to them. Throws InputError if the file is none, is cut off or holds complex numbers.
inline ImageFile read_nifti(Input input, const ReadLimits& limits = {}) {
  detail::BinaryCursor(input).require(1, 4, "the size of the NIfTI header");
  const auto kind = detail::nifti_kind(input);
  if (!kind) input.fail("offset 0: expected the size of a NIfTI header, 348 or 540");
  const detail::NiftiHeader header(
      detail::BinaryCursor(input).bytes(kind->header_size(), "the NIfTI header"), *kind);
  if (!detail::is_nifti_magic(header.magic(), kind->version)) {
    input.fail("offset " + std::to_string(kind->magic_offset()) +
               ": expected the NIfTI signature, found " + detail::quoted(header.magic()) +
               "; convert an Analyze 7.5 image to NIfTI first");
  }

  ImageFile image{detail::nifti_shape(header, input), Layout::column_major};
  image.placement = detail::nifti_placement(header, image.shape.size());
  auto [format, channels] = detail::nifti_format(header.datatype(), input);
  format.order = kind->order;
  if (channels == 1 && std::isfinite(header.scl_slope()) && header.scl_slope() != 0) {
    image.slope = header.scl_slope();
    image.intercept = std::isfinite(header.scl_inter()) ? header.scl_inter() : 0;
  }

  if (!(header.vox_offset() >= 0 && header.vox_offset() < 0x1p53))
    input.fail("vox_offset: expected an offset, found " + std::to_string(header.vox_offset()));
  auto offset = static_cast<std::uint64_t>(header.vox_offset());
  if (header.magic()[1] == 'i') {
    input = detail::nifti_image_beside(input, limits);
  } else {
    // Four bytes after the header say whether it has extensions, so the samples start no earlier.
    offset = std::max<std::uint64_t>(offset, kind->header_size() + 4) - kind->header_size();
  }
  detail::BinaryCursor(input).skip(offset, "what precedes the samples");
  detail::read_samples_from(image, std::move(input), format, channels);
  detail::merge_channels(image, channels, detail::Pixel::rgb);
  return image;
}

}  // namespace lambda_at
