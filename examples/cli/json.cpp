#include "json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "labels.hpp"

namespace cli {

void JsonWriter::literal(std::string_view text) {
  if (needs_comma_) out_ << ", ";
  out_ << text;
  needs_comma_ = true;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  out_ << ": ";
  needs_comma_ = false;
  return *this;
}

void JsonWriter::string(std::string_view text) { literal(json_string(text)); }

void JsonWriter::real(double value) { literal(nlohmann::json(value).dump()); }

void JsonWriter::cell(const lambda_at::CellName& name, bool as_numbers) {
  array([&] {
    for (const lambda_at::Label& label : name) {
      const std::string text = label.to_string();
      as_numbers&& is_integer(text) ? literal(text) : string(text);
    }
  });
}

}  // namespace cli
