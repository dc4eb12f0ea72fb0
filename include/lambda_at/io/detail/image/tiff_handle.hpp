#pragma once

#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include <lambda_at/base/error.hpp>
#include <lambda_at/io/detail/image/seekable_file.hpp>

static_assert(TIFFLIB_VERSION >= 20221213,
              "libtiff 4.5 or later is needed: older ones have only global error handlers");

namespace lambda_at::detail {

/// libtiff on an open file. It prints nothing, and its errors become exceptions.
class TiffHandle {
 public:
  TiffHandle(std::string name, FilePointer file) : name_(std::move(name)), file_(std::move(file)) {
    size_ = on_seek(this, 0, SEEK_END);
    on_seek(this, 0, SEEK_SET);
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(
        TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
    if (!options) throw std::bad_alloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), on_warning, this);
    // Its tables and buffers are in proportion to the file, unless the header lies.
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(),
                                        static_cast<tmsize_t>((1 << 27) + 16 * size_));
    tiff_.reset(TIFFClientOpenExt(
        "TIFF", "rm", this, on_read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; },
        on_seek, [](thandle_t) { return 0; },
        [](thandle_t self) -> toff_t { return static_cast<TiffHandle*>(self)->size_; }, nullptr,
        nullptr, options.get()));
    check(tiff_ != nullptr, "the TIFF header and the first directory");
  }
  TiffHandle(const TiffHandle&) = delete;
  TiffHandle& operator=(const TiffHandle&) = delete;
  ~TiffHandle() = default;

  TIFF* get() const { return tiff_.get(); }
  const std::string& name() const { return name_; }
  std::uint64_t size() const { return size_; }

  /// A field of the current directory, or its default in the standard, or else the fallback.
  template <class T>
  T field(std::uint32_t tag, T fallback = {}) const {
    T value{};
    return TIFFGetFieldDefaulted(get(), tag, &value) == 1 ? value : fallback;
  }

  /// The integers or characters of a field as they are stored, of which libtiff may keep fewer.
  std::vector<std::uint64_t> stored_field(std::uint16_t tag) {
    return field_in(stored_directory(TIFFCurrentDirOffset(get())), tag);
  }

  /// The offsets of the directories, from the first on, and whether each is a thumbnail or a mask.
  /// libtiff would parse each in full, which takes longer than decoding a small page.
  const std::vector<std::pair<std::uint64_t, bool>>& directories() {
    std::unordered_set<std::uint64_t> seen;
    for (std::uint64_t offset = directories_.empty() ? TIFFCurrentDirOffset(get()) : 0;
         offset != 0;) {
      if (!seen.insert(offset).second)
        fail("expected an end of the pages, but they run in a circle");
      const std::string directory = stored_directory(offset);
      const auto type = field_in(directory, TIFFTAG_SUBFILETYPE);
      directories_.emplace_back(
          offset, !type.empty() && (type[0] & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) != 0);
      offset = number_in(directory, directory.size() - word_size(), word_size());
    }
    return directories_;
  }

  /// Makes one of those the current directory.
  void go_to(std::uint64_t directory) {
    if (directory != TIFFCurrentDirOffset(get()))
      check(TIFFSetSubDirectory(get(), directory) == 1, "the directory of a page");
  }

  /// Decodes a tile or a strip of the current directory.
  void decode(std::uint32_t block, void* bytes, std::size_t count) {
    const auto read = TIFFIsTiled(get()) != 0 ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
    message_[0] = '\0';
    const auto wanted = static_cast<tmsize_t>(count);
    // Some codecs report damage, make up the rest, and claim success.
    const bool whole = read(get(), block, bytes, wanted) == wanted && message_[0] == '\0';
    check(whole, std::to_string(count) + " bytes of samples");
  }

  /// The same for a block whose place or size libtiff does not know.
  void decode_at(std::uint64_t offset, std::uint64_t length, void* bytes, std::size_t count) {
    std::vector<char> packed(std::min(length, size_));
    read_at(offset, packed.data(), packed.size());
    const bool done =
        !packed.empty() && TIFFReadFromUserBuffer(get(), 0, packed.data(), std::ssize(packed),
                                                  bytes, static_cast<tmsize_t>(count)) == 1;
    check(done && message_[0] == '\0', std::to_string(count) + " bytes of samples");
  }

  void read_at(std::uint64_t offset, void* bytes, std::size_t count) {
    on_seek(this, offset, SEEK_SET);
    on_read(this, bytes, static_cast<tmsize_t>(count));
    check(true, std::to_string(count) + " bytes of samples");
  }

  /// Throws InputError with the name, the current directory and the cause.
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(name_ + ": offset " + std::to_string(TIFFCurrentDirOffset(get())) + ": " +
                     cause);
  }

 private:
  std::size_t word_size() const { return TIFFIsBigTIFF(get()) != 0 ? 8 : 4; }
  std::size_t entry_size() const { return 4 + 2 * word_size(); }

  std::uint64_t number_in(const std::string& bytes, std::size_t at, std::size_t size) const {
    const bool is_big_endian = TIFFIsBigEndian(get()) != 0;
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < size; ++i)
      number =
          number << 8 | static_cast<unsigned char>(bytes[at + (is_big_endian ? i : size - 1 - i)]);
    return number;
  }

  /// A count that is too large for the file shows as its being cut off.
  std::string bytes_at(std::uint64_t offset, std::uint64_t count, std::size_t item_size) {
    std::string bytes(std::min(count, size_ / item_size + 1) * item_size, '\0');
    on_seek(this, offset, SEEK_SET);
    on_read(this, bytes.data(), std::ssize(bytes));
    check(true, "the directory of a page");
    return bytes;
  }

  /// Its entries, and then the offset of the next.
  std::string stored_directory(std::uint64_t offset) {
    const std::size_t count_size = word_size() == 8 ? 8 : 2;
    const std::uint64_t count = number_in(bytes_at(offset, 1, count_size), 0, count_size);
    return bytes_at(offset + count_size,
                    std::min<std::uint64_t>(count, 1 << 16) * entry_size() + word_size(), 1);
  }

  /// An entry is a tag, a type, a count, and the values if they fit, or else their offset.
  std::vector<std::uint64_t> field_in(const std::string& directory, std::uint16_t tag) {
    const std::size_t word = word_size();
    std::size_t entry = 0;
    while (entry + word < directory.size() && number_in(directory, entry, 2) != tag)
      entry += entry_size();
    if (entry + word >= directory.size()) return {};
    const auto type = std::min<std::uint64_t>(number_in(directory, entry + 2, 2), TIFF_IFD8);
    const auto size =
        static_cast<std::size_t>(std::max(1, TIFFDataWidth(static_cast<TIFFDataType>(type))));
    const std::uint64_t count = number_in(directory, entry + 4, word);
    const std::string values =
        count <= word / size ? directory.substr(entry + 4 + word, count * size)
                             : bytes_at(number_in(directory, entry + 4 + word, word), count, size);
    std::vector<std::uint64_t> numbers;
    for (std::size_t at = 0; at < values.size(); at += size)
      numbers.push_back(number_in(values, at, size));
    return numbers;
  }

  void check(bool succeeded, const std::string& expected) {
    if (succeeded && !cut_off_) {
      message_[0] = '\0';
      return;
    }
    const std::string place = name_ + ": offset " + std::to_string(position_) + ": ";
    if (cut_off_) {
      throw InputError(place + "the file is cut off: expected " + expected + ", but it ends at " +
                       std::to_string(size_));
    }
    std::string cause = message_[0] == '\0' ? "damaged data" : message_.data();
    std::replace_if(
        cause.begin(), cause.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    throw InputError(place + "expected " + expected + ", but libtiff reports: " + cause);
  }

  static tmsize_t on_read(thandle_t handle, void* bytes, tmsize_t count) {
    auto& self = *static_cast<TiffHandle*>(handle);
    if (self.cut_off_) return 0;
    const auto wanted = static_cast<std::size_t>(count);
    const std::size_t done = std::fread(bytes, 1, wanted, self.file_.get());
    self.cut_off_ = done < wanted;
    if (!self.cut_off_) self.position_ += done;
    return static_cast<tmsize_t>(done);
  }

  static toff_t on_seek(thandle_t handle, toff_t offset, int origin) {
    auto& self = *static_cast<TiffHandle*>(handle);
    if (std::fseek(self.file_.get(), static_cast<long>(offset), origin) != 0) {
      self.cut_off_ = true;
      return static_cast<toff_t>(-1);
    }
    const auto position = static_cast<toff_t>(std::ftell(self.file_.get()));
    if (!self.cut_off_) self.position_ = position;
    return position;
  }

  [[gnu::format(printf, 4, 0)]] static int on_error(TIFF*, void* handle, const char*,
                                                    const char* format, va_list arguments) {
    auto& message = static_cast<TiffHandle*>(handle)->message_;
    if (message[0] == '\0') std::vsnprintf(message.data(), message.size(), format, arguments);
    return 1;
  }

  /// Most warnings are about tags of no use to us, but these decoders warn of lost pixels.
  [[gnu::format(printf, 4, 0)]] static int on_warning(TIFF* tiff, void* handle, const char* module,
                                                      const char* format, va_list arguments) {
    const std::string_view source = module == nullptr ? "" : module;
    const bool lost = source.starts_with("Fax") || source == "JPEGLib";
    return lost ? on_error(tiff, handle, module, format, arguments) : 1;
  }

  std::string name_;
  FilePointer file_;
  std::uint64_t size_ = 0;
  std::uint64_t position_ = 0;  // Stays where a read fell short.
  bool cut_off_ = false;
  std::array<char, 200> message_{};
  std::vector<std::pair<std::uint64_t, bool>> directories_;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

}  // namespace lambda_at::detail
