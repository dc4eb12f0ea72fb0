#pragma once

// The datasets of an HDF5 file, and the other files that they lead to.

#include <algorithm>
#include <cstddef>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/array_choice.hpp>
#include <lambda_at/io/detail/image/hdf5/handles.hpp>
#include <lambda_at/io/detail/image/seekable_file.hpp>
#include <lambda_at/io/detail/named_file.hpp>

namespace lambda_at::detail::hdf5 {

inline Shape shape_of(const Handle& dataset) {
  const Handle space(H5Dget_space(*dataset));
  std::vector<hsize_t> extents(H5S_MAX_RANK);
  extents.resize(static_cast<std::size_t>(
      std::max(0, H5Sget_simple_extent_dims(*space, extents.data(), nullptr))));
  return {extents.begin(), extents.end()};
}

/// h5py keeps booleans as an enumeration, and PyTables as bits.
inline bool holds_numbers(const Handle& dataset) {
  const H5T_class_t kind = H5Tget_class(*Handle(H5Dget_type(*dataset)));
  return kind == H5T_INTEGER || kind == H5T_FLOAT || kind == H5T_ENUM || kind == H5T_BITFIELD;
}

/// Use it under a Silence.
class File {
 public:
  /// An input that is no file on disk is held in memory.
  File(Input input, ReadLimits limits) : name_(input.name()), limits_(std::move(limits)) {
    const Handle options(H5Pcreate(H5P_FILE_ACCESS));
    const bool is_on_disk = is_file_on_disk(input);
    if (!is_on_disk) {
      std::string bytes = input.read_all();
      H5Pset_fapl_core(*options, 1 << 16, false);
      H5Pset_file_image(*options, bytes.data(), bytes.size());
    }
    // An image in memory must not have the name of a file that exists.
    const std::string path = is_on_disk ? name_ : name_ + " (in memory)";
    const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, *options);
    if (file < 0) fail("expected an HDF5 file, but " + last_error());
    file_ = Handle(file);
    H5Pset_elink_cb(*access_, on_external_link, this);
    H5Pset_elink_fapl(*access_, *Handle(H5Pcreate(H5P_FILE_ACCESS)));
    H5Pset_efile_prefix(*access_, "${ORIGIN}");
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() = default;

  /// A false handle if the path leads to no dataset.
  Handle dataset(const std::string& path) {
    Handle dataset(H5Dopen2(*file_, path.c_str(), *access_));
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return dataset;
  }

  /// The datasets of numbers. Those of several axes have priority.
  std::vector<NamedArray> arrays() {
    std::vector<std::string> paths;
    const auto add = [](hid_t, const char* path, const H5L_info_t* link, void* list) -> herr_t {
      if (link->type != H5L_TYPE_SOFT)
        static_cast<std::vector<std::string>*>(list)->push_back(std::string("/") + path);
      return 0;
    };
    if (H5Lvisit(*file_, H5_INDEX_NAME, H5_ITER_INC, add, &paths) < 0)
      fail("expected a tree of groups, but " + last_error());
    std::vector<NamedArray> arrays;
    for (const std::string& path : paths) {
      const Handle found = dataset(path);
      const Shape shape = found && holds_numbers(found) ? shape_of(found) : Shape();
      if (!shape.empty()) arrays.push_back({path, to_string(shape), shape.size() > 1});
    }
    return arrays;
  }

  /// HDF5 would take zeros for a source of a virtual dataset that is missing. It follows the links
  /// in those sources without asking us, so they cannot be confined.
  void check_other_files(const Handle& dataset) const {
    const auto text = [](auto get) {
      std::string name(1 << 12, '\0');
      get(name.data(), name.size() - 1);
      return std::string(name.c_str());
    };
    const std::string owner =
        text([&](char* to, std::size_t size) { H5Fget_name(*dataset, to, size); });
    const Handle storage(H5Dget_create_plist(*dataset));
    for (int i = 0; i < H5Pget_external_count(*storage); ++i) {
      named_file(owner, text([&](char* to, std::size_t size) {
                   H5Pget_external(*storage, static_cast<unsigned>(i), size, to, nullptr, nullptr);
                 }),
                 limits_);
    }
    if (H5Pget_layout(*storage) != H5D_VIRTUAL) return;
    if (!limits_.confine.empty())
      throw LimitError(name_ + ": it has a virtual dataset, which `confine` forbids");
    std::size_t count = 0;
    H5Pget_virtual_count(*storage, &count);
    for (std::size_t i = 0; i < count; ++i) {
      const std::string source =
          text([&](char* to, std::size_t size) { H5Pget_virtual_filename(*storage, i, to, size); });
      if (source != ".") named_file(owner, source, limits_);
    }
  }

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

 private:
  static herr_t on_external_link(const char* parent, const char*, const char* child, const char*,
                                 unsigned*, hid_t, void* file) {
    auto& self = *static_cast<File*>(file);
    try {
      named_file(parent, child, self.limits_);
      return 0;
    } catch (...) {
      self.failure_ = std::current_exception();
      return -1;
    }
  }

  std::string name_;
  ReadLimits limits_;
  Handle file_;
  Handle access_{H5Pcreate(H5P_DATASET_ACCESS)};
  std::exception_ptr failure_;
};

}  // namespace lambda_at::detail::hdf5
