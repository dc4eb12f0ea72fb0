#pragma once

// The text readers as the fuzzer and the mutation test run them.

#ifndef LAMBDA_AT_HAS_JSON
#define LAMBDA_AT_HAS_JSON
#endif

#include <functional>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include <lambda_at/io/chain_json.hpp>
#include <lambda_at/io/chomp_chains.hpp>
#include <lambda_at/io/chomp_cubes.hpp>
#include <lambda_at/io/facets.hpp>
#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/matrix_market.hpp>
#include <lambda_at/io/open_matrix.hpp>
#include <lambda_at/io/perseus_sparse.hpp>
#include <lambda_at/io/sms.hpp>

namespace text_parsers {

using namespace lambda_at;

inline constexpr ReadLimits limits{.max_facet_vertices = 6,
                                   .max_expanded_bytes = 1 << 18,
                                   .max_cube_dimension = 4,
                                   .max_empty_cells = 100};

/// What was read once must be written so that it is read again, and the same.
template <class Value, class Write, class Read, class Same>
void require_round_trip(const Value& value, Write write, Read read, Same same) {
  std::ostringstream text;
  write(text, value);
  if (!same(value, read(Input::from_string(text.str(), "copy"))))
    throw std::logic_error("the copy differs: " + text.str());
}

inline void facets(Input input) {
  is_ambiguous_facet_list(input);
  const auto read = [](Input in) { return SimplicialComplex(read_facets(std::move(in), limits)); };
  require_round_trip(read(std::move(input)), write_facets, read,
                     [](const auto& a, const auto& b) { return a.facets() == b.facets(); });
}

inline void cub(Input input) {
  is_chomp_cubes(input);
  const CubicalComplex complex(read_chomp_cubes(std::move(input), limits));
}

inline void cel(Input input) {
  is_chomp_cells(input);
  const CubicalComplex complex(read_chomp_cells(std::move(input), limits));
}

inline void perseus_sparse(Input input) {
  is_perseus_sparse(input);
  const CubicalComplex complex(read_perseus_sparse(std::move(input), limits));
}

inline void sms(Input input) {
  is_sms(input);
  read_sms(std::move(input), limits);
}

inline void matrix_market(Input input) {
  is_matrix_market(input);
  require_round_trip(
      read_matrix_market(std::move(input), limits), write_matrix_market,
      [](Input in) { return read_matrix_market(std::move(in)); }, std::equal_to());
}

inline void chn(Input input) {
  is_chomp_chains(input);
  read_chomp_chains(std::move(input), limits);
}

inline void chain_json(Input input) {
  is_chain_json(input);
  const auto read = [](Input in) { return read_chain_json(std::move(in)); };
  require_round_trip(read(std::move(input)), write_chain_json<>, read, std::equal_to());
}

inline void gzip_utf16(Input input) {
  input = decompressed(std::move(input), limits);
  decode_text(input);
  is_text(input);
  input.read_all();
}

/// Whatever `open` takes it for, with its dialects and its doubts.
inline void any_text(Input input) { open(std::move(input), {.ring = Zp(2), .limits = limits}); }

inline void dense_matrix(Input input) { open_matrix(std::move(input), {.limits = limits}); }

inline void pixels(Input input) { open(std::move(input), {.format = "pixels", .limits = limits}); }

using Parser = void (*)(Input);

/// By the names of their folders of seeds.
inline std::map<std::string, Parser> all() {
  return {{"facets", facets},
          {"any_text", any_text},
          {"dense_matrix", dense_matrix},
          {"pixels", pixels},
          {"cub", cub},
          {"cel", cel},
          {"perseus_sparse", perseus_sparse},
          {"sms", sms},
          {"matrix_market", matrix_market},
          {"chn", chn},
          {"chain_json", chain_json},
          {"gzip_utf16", gzip_utf16}};
}

/// Whether the bytes are accepted. Anything but a refusal that names the file is thrown on.
inline bool accepts(Parser parser, std::string bytes) {
  try {
    parser(Input::from_string(std::move(bytes), "input"));
    return true;
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("input: ")) throw;
    return false;
  }
}

}  // namespace text_parsers
