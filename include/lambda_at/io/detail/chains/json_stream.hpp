#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>
#include <string>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

/// A JSON value that knows its line, and keeps a number as it was written.
struct JsonValue {
  enum class Kind { number, string, array, object, other };

  Kind kind = Kind::other;
  std::string text{};
  std::string key{};  // In the enclosing object.
  std::uint64_t line = 0;
  std::vector<JsonValue> items{};
};

/// Parses JSON as it streams, and offers each value to a visitor once it is complete.
class JsonStream final : nlohmann::json::json_sax_t, std::streambuf {
 public:
  /// Gets the value and the containers around it, outermost first. It returns whether the value is
  /// to be kept in its container.
  using Visitor = std::function<bool(const JsonValue&, const std::vector<JsonValue>& around)>;

  JsonStream(Input& input, const ReadLimits& limits, Visitor visitor)
      : input_(input), limits_(limits), visitor_(std::move(visitor)) {}

  void read() {
    decode_text(input_);
    std::istream stream(this);
    nlohmann::json::sax_parse(stream, static_cast<nlohmann::json::json_sax_t*>(this));
  }

 private:
  using Kind = JsonValue::Kind;

  // The parser takes a character at a time, which lets us count the lines.
  int_type uflow() override {
    const std::string_view next = input_.peek(1);
    at_end_ = next.empty();
    if (at_end_) return traits_type::eof();
    if (last_ == '\n' || (last_ == '\r' && next[0] != '\n')) ++line_;
    last_ = next[0];
    if (last_ == '\0') fail("expected JSON, found binary data");
    input_.consume(1);
    return traits_type::to_int_type(last_);
  }

  bool null() override { return scalar(Kind::other, "null"); }
  bool boolean(bool value) override { return scalar(Kind::other, value ? "true" : "false"); }
  bool binary(binary_t&) override { return scalar(Kind::other, ""); }
  bool string(string_t& text) override { return scalar(Kind::string, text); }
  bool number_integer(number_integer_t n) override {
    return scalar(Kind::number, std::to_string(n));
  }
  bool number_unsigned(number_unsigned_t n) override {
    return scalar(Kind::number, std::to_string(n));
  }
  bool number_float(number_float_t, const string_t& text) override {
    return scalar(Kind::number, text);
  }
  bool start_object(std::size_t) override { return open(Kind::object, "{"); }
  bool start_array(std::size_t) override { return open(Kind::array, "["); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& text) override {
    key_ = text;
    return true;
  }

  bool parse_error(std::size_t, const std::string&,
                   const nlohmann::json::exception& error) override {
    const std::string message = error.what();
    const std::size_t dash = message.find(" - ");
    const std::size_t start = dash != std::string::npos ? dash + 3 : message.find("] ") + 2;
    fail((at_end_ ? "the file is cut off: " : "bad JSON: ") + message.substr(start, 160));
  }

  bool scalar(Kind kind, const std::string& text) {
    return complete({kind, text, std::exchange(key_, {}), line_});
  }

  bool open(Kind kind, const char* bracket) {
    if (open_.size() >= limits_.max_nesting)
      refuse_nesting(line_place(input_.name(), line_), limits_);
    open_.push_back({kind, bracket, std::exchange(key_, {}), line_});
    return true;
  }

  bool close() {
    JsonValue value = std::move(open_.back());
    open_.pop_back();
    return complete(std::move(value));
  }

  bool complete(JsonValue value) {
    if (visitor_(value, open_) && !open_.empty()) open_.back().items.push_back(std::move(value));
    return true;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(line_place(input_.name(), line_) + ": " + cause);
  }

  Input& input_;
  const ReadLimits& limits_;
  Visitor visitor_;
  std::vector<JsonValue> open_;
  std::string key_;
  std::uint64_t line_ = 1;
  char last_ = ' ';
  bool at_end_ = false;
};

}  // namespace lambda_at::detail
