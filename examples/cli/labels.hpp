#pragma once

#include <string>
#include <string_view>

#include "document.hpp"

namespace cli {

/// Whether the text is an integer as JSON writes one.
bool is_integer(std::string_view text);

/// False for a simplicial complex with a word among its labels: JSON then has strings for all.
bool has_numeric_labels(const Document& document);

/// The text in UTF-8, with those characters spelled out by which a label could steer a terminal.
std::string printable(std::string_view text);

/// The same as a string of JSON.
std::string json_string(std::string_view text);

}  // namespace cli
