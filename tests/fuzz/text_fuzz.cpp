// The text readers under libFuzzer. LAMBDA_AT_FUZZ_TARGET names the one to run.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "text_parsers.hpp"

namespace {

text_parsers::Parser chosen_parser() {
  const auto parsers = text_parsers::all();
  const char* const name = std::getenv("LAMBDA_AT_FUZZ_TARGET");
  if (name != nullptr && parsers.contains(name)) return parsers.at(name);
  std::cerr << "Set LAMBDA_AT_FUZZ_TARGET to one of:";
  for (const auto& parser : parsers) std::cerr << ' ' << parser.first;
  std::cerr << '\n';
  std::exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const text_parsers::Parser parser = chosen_parser();
  text_parsers::accepts(parser, {data, data + size});
  return 0;
}
