#pragma once

// What a row of the table of formats is made of.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <lambda_at/io/detail/chains/listed_cells.hpp>
#include <lambda_at/io/detail/mesh/periodic_mesh.hpp>
#include <lambda_at/io/detail/text/words.hpp>
#include <lambda_at/io/document.hpp>
#include <lambda_at/io/open_options.hpp>

namespace lambda_at::detail {

/// How well the start of a file suits a format.
enum class Fit {
  no,
  fallback,   // It could be read so, but nothing marks it.
  plausible,  // It has the format's shape, but no signature.
  certain,    // It has the format's signature.
};

/// Peeks, and consumes nothing. Text has been through `decode_text`.
using FormatTest = std::function<Fit(Input&)>;

inline FormatTest certain_if(bool (*test)(Input&)) {
  return [test](Input& input) { return test(input) ? Fit::certain : Fit::no; };
}

inline FormatTest plausible_if(bool (*test)(Input&)) {
  return [test](Input& input) { return test(input) ? Fit::plausible : Fit::no; };
}

/// For a format that is read only by its name or extension.
inline Fit unmarked(Input&) { return Fit::no; }

struct Signature {
  /// From a literal, which may hold zero bytes.
  template <std::size_t Size>
  constexpr Signature(const char (&text)[Size], std::size_t at = 0)  // NOLINT(google-explicit-*)
      : bytes(text, Size - 1), offset(at) {}

  bool is_in(Input& input) const {
    const std::string_view start = input.peek(offset + bytes.size());
    return start.size() == offset + bytes.size() && start.ends_with(bytes);
  }

  std::string_view bytes;
  std::size_t offset;
};

/// A test that needs no header of the format, and so works without its component.
inline FormatTest signed_as(std::initializer_list<Signature> any) {
  return [signatures = std::vector(any)](Input& input) {
    const auto matches = [&](const Signature& signature) { return signature.is_in(input); };
    return std::any_of(signatures.begin(), signatures.end(), matches) ? Fit::certain : Fit::no;
  };
}

/// What a reader gives, before the options make a space of it.
using Reading = std::variant<FacetList, std::vector<Cube>, Mesh, PeriodicMesh, SparseMatrix<>,
                             ListedComplex, ImageFile>;

inline Palette palette_for(const OpenOptions& options) {
  return options.label.empty() ? Palette::greys : Palette::indices;
}

/// Any of the library's readers: it is given those of the options that it takes.
class Reader {
 public:
  Reader(std::nullptr_t) {}  // NOLINT(google-explicit-constructor)

  template <class Read>
  Reader(Read read)  // NOLINT(google-explicit-constructor)
      : read_([read](Input input, [[maybe_unused]] const OpenOptions& options) -> Reading {
          if constexpr (std::is_invocable_v<Read, Input, OpenOptions>) {
            return read(std::move(input), options);
          } else if constexpr (std::is_invocable_v<Read, Input, ReadLimits, RemarkHandler>) {
            return read(std::move(input), options.limits, options.on_remark);
          } else if constexpr (std::is_invocable_v<Read, Input, ReadLimits, Palette>) {
            return read(std::move(input), options.limits, palette_for(options));
          } else if constexpr (std::is_invocable_v<Read, Input, ReadLimits, std::string>) {
            return read(std::move(input), options.limits, options.dataset);
          } else if constexpr (std::is_invocable_v<Read, Input, ReadLimits>) {
            return read(std::move(input), options.limits);
          } else {
            return read(std::move(input));
          }
        }) {}

  explicit operator bool() const { return read_ != nullptr; }
  Reading operator()(Input input, const OpenOptions& options) const {
    return read_(std::move(input), options);
  }

 private:
  std::function<Reading(Input, const OpenOptions&)> read_;
};

/// What the files of a format hold, as far as `open` must know before it reads one.
enum class Holds {
  cells,          // A complex, a matrix or a mesh; or any of several things.
  image,          // So a file can be a slice.
  birth_image,    // The same, but by default every value is foreground.
  cubes_by_birth  // No image, but `below` applies.
};

[[noreturn]] inline void refuse_without_component(const Input& input, std::string_view what,
                                                  std::string_view component) {
  input.fail("reading " + std::string(what) + " needs the component LambdaAT::" +
             std::string(component) + ", which this program was built without");
}

/// In lower case, and the one before .gz if there is that.
inline std::string content_extension(const std::filesystem::path& file) {
  const std::filesystem::path name = ascii_lower(file.filename().string());
  return (name.extension() == ".gz" ? name.stem() : name).extension().string();
}

struct Format {
  std::string_view name;
  std::string_view description;
  std::string_view extensions;  // In lower case: ".tif .tiff".
  Holds holds;
  FormatTest test;
  Reader reader;                 // Null if the component is absent.
  std::string_view component{};  // The one that the reader needs.

  bool has_extension(const std::string& extension) const {
    return is_among(extension, " " + std::string(extensions) + " ");
  }

  /// The option that chooses it.
  std::string option() const { return "`format=" + std::string(name) + "`"; }

  Reading read(Input input, const OpenOptions& options) const {
    if (!reader) refuse_without_component(input, description, component);
    return reader(std::move(input), options);
  }
};

}  // namespace lambda_at::detail
