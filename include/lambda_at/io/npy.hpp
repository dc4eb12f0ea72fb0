#pragma once

// NumPy arrays (.npy), versions 1 to 3.
//
// Axes are those of the array, whether it is stored in C or in Fortran order. Every integer,
// floating-point and boolean type is read, in both byte orders. The file does not say which kind
// of long double it has, so that is taken to be this machine's, as NumPy does. An axis of colours
// is an axis like any other. Complex numbers, strings, records and objects are refused.

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include <lambda_at/io/detail/image/sample_readers.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>

namespace lambda_at {

/// Whether the input starts like a NumPy array file.
inline bool is_npy(Input& input) { return input.peek(6) == "\x93NUMPY"; }

namespace detail {

inline constexpr Syntax npy_syntax{.separators = "'\",:", .punctuation = "{}()[]"};

/// The Python dictionary that describes the array, as an input of its own.
inline Input npy_dictionary(Input& input) {
  BinaryCursor cursor(input);
  if (cursor.bytes(6, "the .npy signature") != "\x93NUMPY")
    input.fail("offset 0: expected the signature of a .npy file");
  const int version = cursor.read<std::uint8_t>("the .npy version");
  if (version < 1 || version > 3)
    cursor.fail("expected .npy version 1, 2 or 3, found " + std::to_string(version));
  cursor.skip(1, "the .npy version");
  const std::size_t length = version == 1 ? cursor.read<std::uint16_t>("the header's length")
                                          : cursor.read<std::uint32_t>("the header's length");
  cursor.require(length, 1, "the header");
  if (length > 1 << 20)
    cursor.fail("no array of numbers has a header of " + std::to_string(length) + " bytes");
  return Input::from_string(std::string(cursor.bytes(length, "the header")), input.name());
}

inline Shape npy_shape(Tokenizer& tokens) {
  Shape shape;
  tokens.expect("(");
  while (!tokens.accept(")")) {
    std::string_view word = tokens.token("an extent");
    if (word.size() > 1 && word.back() == 'L') word.remove_suffix(1);  // From Python 2.
    const auto extent = parse_number<std::uint64_t>(word);
    if (!extent) tokens.unexpected(word, "an extent");
    shape.push_back(*extent);
  }
  return shape;
}

/// The shape alone, whatever the array holds.
inline Shape npy_shape_of(Input& input) {
  Input dictionary = npy_dictionary(input);
  Tokenizer tokens(dictionary, npy_syntax);
  while (tokens.token("the shape") != "shape" || tokens.peek() != "(") {
  }
  return npy_shape(tokens);
}

}  // namespace detail

/// Reads the header of a NumPy array file. Throws InputError if it is none, is cut off, has no
/// axes, or holds anything but real numbers or booleans.
inline ImageFile read_npy(Input input) {
  Input dictionary = detail::npy_dictionary(input);
  detail::Tokenizer tokens(dictionary, detail::npy_syntax);
  std::optional<SampleFormat> format;
  std::optional<Layout> layout;
  std::optional<Shape> shape;
  tokens.expect("{");
  while (!tokens.accept("}")) {
    if (tokens.accept("descr")) {
      const std::string_view type = tokens.token("a type");
      format = SampleFormat::named(type);
      if (type == "[") tokens.fail("expected an array of numbers, found one of records");
      if (!format) tokens.unexpected(type, "an integer, floating-point or boolean type");
    } else if (tokens.accept("fortran_order")) {
      const std::string_view truth = tokens.token("True or False");
      if (truth != "True" && truth != "False") tokens.unexpected(truth, "True or False");
      layout = truth == "True" ? Layout::column_major : Layout::row_major;
    } else if (tokens.accept("shape")) {
      shape = detail::npy_shape(tokens);
    } else {
      tokens.unexpected(tokens.token("}"), "descr, fortran_order or shape");
    }
  }
  if (!format || !layout || !shape)
    tokens.fail("expected descr, fortran_order and shape in the header");
  ImageFile image{*shape, *layout};
  detail::read_samples_from(image, std::move(input), *format);
  return image;
}

}  // namespace lambda_at
