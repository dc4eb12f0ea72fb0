#pragma once

// A dataset of an HDF5 file: integers, real numbers, booleans or an enumeration.
// Opt-in: needs HDF5 1.10, through the CMake target LambdaAT::hdf5.
//
// Axes are those of the dataset, and the last runs fastest. A value is the stored number. The
// attributes DIMENSION_LABELS, axistags and axes may say what the axes are, and element_size_um how
// large a voxel is. The samples are read in slabs of whole chunks. Unless HDF5 was built to be
// thread-safe, use it from one thread at a time.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/hdf5/attributes.hpp>
#include <lambda_at/io/detail/image/hdf5/file.hpp>

namespace lambda_at {
namespace detail::hdf5 {

/// Reads a dataset a slab at a time. A slab has one index on the axes before the cut one, a range
/// on that, and everything on the later ones.
class Slabs {
 public:
  Slabs(std::string place, Handle dataset, const ReadLimits& limits)
      : place_(std::move(place)), dataset_(std::move(dataset)), shape_(shape_of(dataset_)) {
    choose_type();
    const std::uint64_t size = capped_product({sample_count(place_, shape_), size_});
    if (H5Dget_storage_size(*dataset_) < size) limit_expansion(place_, size, limits);
    const Handle storage(H5Dget_create_plist(*dataset_));
    require_filters(storage);
    std::vector<hsize_t> chunk(shape_.size(), 1);
    if (H5Pget_layout(*storage) == H5D_CHUNKED) {
      H5Pget_chunk(*storage, static_cast<int>(chunk.size()), chunk.data());
      limit_expansion(place_, capped_product({chunk.begin(), chunk.end()}, size_), limits);
    }
    if (size > 0) choose_slab(chunk);
  }

  const Handle& dataset() const { return dataset_; }
  const Shape& shape() const { return shape_; }
  SampleType type() const { return type_; }

  void skip(std::uint64_t count) { position_ += count; }

  void read(void* samples, std::size_t count) {
    for (std::size_t done = 0; done < count;) {
      if (position_ >= end_) load();
      const std::size_t next = std::min(count - done, end_ - position_);
      std::memcpy(static_cast<char*>(samples) + done * size_, &slab_[(position_ - start_) * size_],
                  next * size_);
      done += next;
      position_ += next;
    }
  }

 private:
  /// A slab is about the first if chunks allow. Past the second, a chunk is rather decoded again.
  static constexpr std::uint64_t usual_bytes = 1 << 22;
  static constexpr std::uint64_t most_bytes = 1 << 28;

  void choose_type() {
    const Handle stored(H5Dget_type(*dataset_));
    const bool is_real = H5Tget_class(*stored) == H5T_FLOAT;
    const std::size_t size = H5Tget_size(*stored);
    memory_type_ =
        Handle(!is_real    ? H5Tget_native_type(*stored, H5T_DIR_ASCEND)
               : size <= 4 ? H5Tcopy(H5T_NATIVE_FLOAT)
                           : H5Tcopy(size <= 8 ? H5T_NATIVE_DOUBLE : H5T_NATIVE_LDOUBLE));
    size_ = H5Tget_size(*memory_type_);
    const SampleFormat format{is_real ? SampleFormat::floating_point
                              : H5Tget_sign(*memory_type_) == H5T_SGN_2
                                  ? SampleFormat::signed_integer
                                  : SampleFormat::unsigned_integer,
                              size_};
    if (!holds_numbers(dataset_) || !format.type() || (!is_real && size > 8))
      throw InputError(place_ + ": expected integers of at most 64 bits, real numbers or booleans");
    type_ = *format.type();
  }

  void require_filters(const Handle& storage) const {
    for (int i = 0; i < H5Pget_nfilters(*storage); ++i) {
      std::array<char, 64> name{};
      const H5Z_filter_t filter =
          H5Pget_filter2(*storage, static_cast<unsigned>(i), nullptr, nullptr, nullptr,
                         name.size() - 1, name.data(), nullptr);
      if (H5Zfilter_avail(filter) > 0) continue;
      throw InputError(place_ + ": HDF5 has no plugin here for the filter " +
                       std::to_string(filter) + " " + detail::quoted(name.data()) +
                       "; install it, or save the data with gzip");
    }
  }

  void choose_slab(const std::vector<hsize_t>& chunk) {
    layer_ = voxel_count(shape_) / shape_[0];
    while (layer_ > (chunk[cut_] > 1 ? most_bytes : usual_bytes) / size_) layer_ /= shape_[++cut_];
    const std::uint64_t bytes = layer_ * size_;
    const std::uint64_t depth = std::max<std::uint64_t>(chunk[cut_], 1);
    thickness_ = std::min(std::max<std::uint64_t>(usual_bytes / bytes / depth, 1) * depth,
                          most_bytes / bytes);
  }

  /// The slab that holds the next sample.
  void load() {
    std::vector<hsize_t> first(shape_.size());
    std::vector<hsize_t> extents(shape_.begin(), shape_.end());
    std::uint64_t rest = position_ / layer_;
    for (std::size_t axis = cut_ + 1; axis-- > 0; rest /= shape_[axis]) {
      first[axis] = rest % shape_[axis];
      extents[axis] = 1;
    }
    const std::uint64_t passed = first[cut_] % thickness_;
    first[cut_] -= passed;
    extents[cut_] = std::min<std::uint64_t>(thickness_, shape_[cut_] - first[cut_]);
    slab_.resize(extents[cut_] * layer_ * size_);

    const Silence silence;
    const Handle in_file(H5Dget_space(*dataset_));
    const Handle in_memory(
        H5Screate_simple(static_cast<int>(extents.size()), extents.data(), nullptr));
    if (H5Sselect_hyperslab(*in_file, H5S_SELECT_SET, first.data(), nullptr, extents.data(),
                            nullptr) < 0 ||
        H5Dread(*dataset_, *memory_type_, *in_memory, *in_file, H5P_DEFAULT, slab_.data()) < 0)
      throw InputError(place_ + ": expected its samples, but " + last_error());
    start_ = (position_ / layer_ - passed) * layer_;
    end_ = start_ + extents[cut_] * layer_;
  }

  std::string place_;
  Handle dataset_;  // It keeps its file open.
  Shape shape_;
  Handle memory_type_;
  SampleType type_ = SampleType::uint8;
  std::size_t size_ = 1;
  std::size_t cut_ = 0;
  std::uint64_t layer_ = 1;  // The samples for one index on the cut axis.
  std::uint64_t thickness_ = 1;
  std::uint64_t position_ = 0;
  std::uint64_t start_ = 0;  // Of the slab, in samples.
  std::uint64_t end_ = 0;
  Bytes slab_;
};

}  // namespace detail::hdf5

/// Opens the dataset with the path `dataset`. If that is empty, it is the only dataset of numbers,
/// or the only one with several axes. An input that is no file on disk is held in memory.
///
/// Throws InputError, now or when the samples are read, if there is no such dataset, if the file is
/// damaged or cut off, or if a filter or a file that it needs is missing; and LimitError if it
/// expands past the limit, or leads outside `confine`.
inline ImageFile read_hdf5(Input input, const ReadLimits& limits = {},
                           const std::string& dataset = "") {
  using namespace detail::hdf5;
  const Silence silence;
  ImageFile image;
  image.name = input.name();
  image.dataset = dataset;
  File file(std::move(input), limits);
  Handle found = dataset.empty() ? Handle() : file.dataset(dataset);
  if (!found) {
    detail::chosen_array(image.name, file.arrays(), dataset, "datasets").record_in(image);
    found = file.dataset(image.dataset);
  }
  file.check_other_files(found);
  const auto slabs = std::make_shared<Slabs>(
      image.name + ": " + detail::name_in_quotes(image.dataset), std::move(found), limits);
  image.shape = slabs->shape();
  image.type = slabs->type();
  describe_axes(slabs->dataset(), image);
  image.read = [slabs](void* samples, std::size_t count) { slabs->read(samples, count); };
  image.extras.skip = [slabs](std::uint64_t count) { slabs->skip(count); };
  return image;
}

}  // namespace lambda_at
