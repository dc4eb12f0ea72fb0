#pragma once

#include <string>
#include <string_view>

#include "document.hpp"

namespace cli {

/// Whether the text is an integer as JSON writes one.
bool is_integer(std::string_view text);

/// False for a simplicial complex with a word among its labels: JSON then has strings for all.
bool has_numeric_labels(const Document& document);

/// The text with its control characters spelled out, so that no label can steer a terminal.
std::string printable(std::string_view text);

}  // namespace cli
