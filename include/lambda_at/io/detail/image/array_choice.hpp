#pragma once

// Which of the named arrays in a file is the image.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/image_file.hpp>

namespace lambda_at::detail {

struct NamedArray {
  std::string name;
  std::string detail{};  // What helps people to choose, such as its shape.
  int priority = 0;      // One that is higher than all the others needs no choosing.
};

/// A name that the user may have to type, so in full but for control characters.
inline std::string name_in_quotes(std::string_view name) {
  std::string text(name.substr(0, 200));
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return '"' + text + '"';
}

inline std::string listed(const std::vector<NamedArray>& arrays) {
  constexpr std::size_t most = 12;
  std::string text;
  for (std::size_t i = 0; i < std::min(most, arrays.size()); ++i) {
    text += (i == 0 ? "" : ", ") + name_in_quotes(arrays[i].name);
    if (!arrays[i].detail.empty()) text += " (" + arrays[i].detail + ")";
  }
  if (arrays.size() > most) text += " and " + std::to_string(arrays.size() - most) + " more";
  return text;
}

struct ArrayChoice {
  std::size_t index;
  std::string name;
  std::string remark{};

  void record_in(ImageFile& image) const {
    image.dataset = name;
    if (!remark.empty()) image.remarks.push_back(remark);
  }
};

/// The array of the wanted name, or if that is empty, the one that stands out. Throws InputError,
/// with a list, if there is no such array. `plural` is what the format calls them.
inline ArrayChoice chosen_array(const std::string& file, std::vector<NamedArray> arrays,
                                const std::string& wanted, const std::string& plural = "arrays") {
  if (arrays.empty()) throw InputError(file + ": expected " + plural + " of numbers, found none");
  int highest = arrays[0].priority;
  for (const NamedArray& array : arrays) highest = std::max(highest, array.priority);
  const auto fits = [&](const NamedArray& array) {
    return wanted.empty() ? array.priority == highest : array.name == wanted;
  };
  if (std::count_if(arrays.begin(), arrays.end(), fits) != 1) {
    throw InputError(file + ": " +
                     (wanted.empty() ? "it has several " + plural + "; choose one with `dataset`: "
                                     : "`dataset` " + name_in_quotes(wanted) +
                                           " does not name one of its " + plural + ": ") +
                     listed(arrays));
  }
  const auto found = std::find_if(arrays.begin(), arrays.end(), fits);
  ArrayChoice choice{static_cast<std::size_t>(found - arrays.begin()), found->name};
  arrays.erase(found);
  if (wanted.empty() && !arrays.empty()) {
    choice.remark = "the samples are those of " + name_in_quotes(choice.name) +
                    "; left out, unless `dataset` chooses one: " + listed(arrays);
  }
  return choice;
}

}  // namespace lambda_at::detail
