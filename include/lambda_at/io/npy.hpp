#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <utility>

#include <lambda_at/io/detail/tokenizer.hpp>
#include <lambda_at/io/image_file.hpp>

namespace lambda_at {

/// Whether the input starts like a NumPy array file.
inline bool is_npy(Input& input) { return input.peek(6) == "\x93NUMPY"; }

/// Reads the header of a NumPy array file. Throws InputError if it is none, or is cut off.
inline ImageFile read_npy(Input input) {
  detail::BinaryCursor cursor(input);
  if (cursor.bytes(6, "the .npy signature") != "\x93NUMPY") input.fail("not a .npy file");
  const bool long_header = cursor.bytes(2, "the .npy version")[0] > 1;
  const std::size_t length = long_header ? cursor.read<std::uint32_t>("the header's length")
                                         : cursor.read<std::uint16_t>("the header's length");
  Input header = Input::from_string(std::string(cursor.bytes(length, "the header")), input.name());
  detail::Tokenizer tokens(header, {.separators = "'\",:{}", .punctuation = "()"});
  ImageFile image;
  std::endian order = std::endian::little;
  while (!tokens.at_end()) {
    if (tokens.accept("descr")) {
      const std::string_view type = tokens.token("a type");
      if (type != "|u1" && type != "|b1") tokens.unexpected(type, "bytes or booleans");
    } else if (tokens.accept("fortran_order")) {
      image.layout =
          tokens.token("True or False") == "True" ? Layout::column_major : Layout::row_major;
    } else {
      tokens.expect("shape");
      tokens.expect("(");
      while (!tokens.accept(")")) image.shape.push_back(tokens.number<std::uint64_t>("an extent"));
    }
  }
  detail::read_samples_from(image, std::move(input), order);
  return image;
}

}  // namespace lambda_at
