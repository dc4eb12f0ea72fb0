#pragma once

// The C interface of HDF5, made to print nothing and to close what it opens.

#include <hdf5.h>

#include <algorithm>
#include <string>
#include <utility>

namespace lambda_at::detail::hdf5 {

#ifdef LAMBDA_AT_IN_MODULE
/// After a damaged file, HDF5 would complain at exit. The command only reads, and needs no cleanup.
inline const herr_t no_cleanup = H5dont_atexit();
#endif

/// Within its scope, HDF5 keeps its errors to itself.
class Silence {
 public:
  Silence() {
    H5Eget_auto2(H5E_DEFAULT, &print_, &data_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() { H5Eset_auto2(H5E_DEFAULT, print_, data_); }

 private:
  H5E_auto2_t print_ = nullptr;
  void* data_ = nullptr;
};

/// Owns an identifier of any kind. A negative one stands for a failure.
class Handle {
 public:
  explicit Handle(hid_t id = -1) : id_(id) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle() {
    if (id_ < 0) return;
    const Silence silence;
    H5Idec_ref(id_);
  }

  hid_t operator*() const { return id_; }
  explicit operator bool() const { return id_ >= 0; }

 private:
  hid_t id_;
};

/// The innermost cause of the failure of the last call.
inline std::string last_error() {
  std::string cause;
  const auto keep_first = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &cause);
  std::replace_if(
      cause.begin(), cause.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return cause.starts_with("truncated file") ? "the file is cut off"
                                             : "HDF5 reports: " + cause.substr(0, 200);
}

}  // namespace lambda_at::detail::hdf5
