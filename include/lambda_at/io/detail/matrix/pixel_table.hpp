#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/matrix/number_table.hpp>
#include <lambda_at/io/image_file.hpp>

namespace lambda_at::detail {

/// A picture as a table of numbers, with the axes row and column. It is held in memory.
inline ImageFile read_pixel_table(Input input, const TablePart& part,
                                  const RemarkHandler& on_remark) {
  Tokenizer tokens(input, {.comments = "#"});
  skip_lines(tokens, part);
  NumberTable table(tokens, part, on_remark);
  const auto values = std::make_shared<std::vector<double>>();
  Shape shape{0, 0};
  for (TextRow row; (row = table.next()).count() > 0; ++shape[0]) {
    if (shape[0] == 0) shape[1] = row.count();
    if (row.count() != shape[1]) {
      throw InputError(tokens.place(row.line) + ": the row has " + std::to_string(row.count()) +
                       " pixels, but the first has " + std::to_string(shape[1]));
    }
    for (const TextField& field : row.fields) {
      const auto value = parse_number<double>(field.text);
      if (!value)
        throw InputError(tokens.place(row.line) + ": expected a number, found " +
                         detail::quoted(field.text));
      values->push_back(*value);
    }
  }
  ImageFile image{shape, Layout::row_major, SampleType::float64};
  image.name = input.name();
  image.read = [values, done = std::make_shared<std::size_t>(0)](void* samples, std::size_t count) {
    std::copy_n(values->data() + std::exchange(*done, *done + count), count,
                static_cast<double*>(samples));
  };
  return image;
}

}  // namespace lambda_at::detail
