#pragma once

// The .scb files of GAP's package simpcomp: a complex and its properties, pickled by the package
// IO. Each value starts with a tag of four letters. A count is a byte with its length, and then
// that many hexadecimal digits.

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/complex/facet_list.hpp>
#include <lambda_at/io/detail/text/binary_cursor.hpp>
#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/detail/text/words.hpp>
#include <lambda_at/io/limits.hpp>

namespace lambda_at::detail {

inline bool is_simpcomp(Input& input) {
  const std::string_view start = input.peek(5);
  return start.size() == 5 && start.starts_with("SCSC") && start[4] >= 1 && start[4] <= 8;
}

class SimpcompReader {
 public:
  SimpcompReader(Input& input, const ReadLimits& limits)
      : in_(input), limits_(limits), name_(input.name()) {}

  /// The vertices are numbered from 1, as in simpcomp's standard labelling.
  FacetList read() {
    if (tag() != "SCSC") in_.fail("expected a simplicial complex saved by simpcomp");
    for (std::int64_t left = count(); left > 0; --left) {
      if (!tag().ends_with("STR")) in_.fail("expected the name of a property");
      if (text() == "SCFacetsEx") return facets();
      skip_value();
    }
    in_.fail("the complex was saved without its facets; call SCFacets before SCSave");
  }

 private:
  std::string tag() { return std::string(in_.bytes(4, "the tag of a value")); }

  std::int64_t hexadecimal(std::string_view digits) const {
    std::int32_t value = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
    if (error != std::errc() || end != digits.data() + digits.size() || value < 0)
      in_.fail("expected a hexadecimal number, found " + detail::quoted(digits));
    return value;
  }

  std::string_view short_text() { return in_.bytes(in_.read<std::uint8_t>("a count"), "a count"); }
  std::int64_t count() { return hexadecimal(short_text()); }

  std::string_view text() {
    const auto length = static_cast<std::size_t>(count());
    if (length > 1024) in_.fail("expected a name or a number, found a long text");
    return in_.bytes(length, "a text");
  }

  /// Other complexes, such as the dual graph, are among the values, with facets of their own.
  void skip_value() {
    for (std::int64_t left = 1; left > 0; --left) {
      const std::string kind = tag();
      if (is_among(kind, " INTG MSTR ISTR PERM FFEL CYCL ")) {
        in_.skip(static_cast<std::uint64_t>(count()), "a value");
      } else if (is_among(kind, " MLIS ILIS SCSC MREC IREC ")) {
        left += (kind.ends_with("LIS") ? 1 : 2) * count();
      } else if (is_among(kind, " MRNG IRNG SREF ")) {
        for (int k = kind == "SREF" ? 1 : 3; k > 0; --k) short_text();
      } else if (kind == "GAPL") {  // So many places of a list are empty.
        left -= count() - 1;
      } else if (kind == "PRMG") {  // A group: its generators, its size and its base.
        left += 3;
      } else if (!is_among(kind, " TRUE FALS FAIL ")) {
        refuse(kind);
      }
    }
  }

  FacetList facets() {
    FacetList list;
    if (const std::string kind = tag(); !kind.ends_with("LIS")) refuse(kind);
    for (std::int64_t left = count(); left > 0; --left) {
      const std::vector<std::int64_t> vertices = facet();
      try {
        list.add(vertices);
      } catch (const InputError& error) {
        in_.fail(error.what());
      }
    }
    return list;
  }

  std::vector<std::int64_t> facet() {
    std::vector<std::int64_t> vertices;
    const auto add = [&](std::int64_t vertex) {
      if (vertices.size() >=
          std::min<std::uint64_t>(limits_.max_facet_vertices, FacetList::max_vertices)) {
        throw LimitError(name_ + ": a facet has more vertices than the limit of " +
                         std::to_string(vertices.size()) + "; `max_facet_vertices` raises it");
      }
      vertices.push_back(vertex);
    };
    const std::string kind = tag();
    if (kind.ends_with("RNG")) {
      const std::int64_t first = count();
      const std::int64_t step = count() - first;
      const std::int64_t last = count();
      if (step <= 0) in_.fail("expected a rising range of vertices");
      for (std::int64_t vertex = first; vertex <= last; vertex += step) add(vertex);
      return vertices;
    }
    if (!kind.ends_with("LIS")) refuse(kind);
    for (std::int64_t left = count(); left > 0; --left) {
      if (const std::string item = tag(); item != "INTG") refuse(item);
      add(hexadecimal(text()));
    }
    return vertices;
  }

  [[noreturn]] void refuse(const std::string& kind) const {
    in_.fail("cannot read a value of the kind " + detail::quoted(kind) +
             "; in GAP, write the facets with PrintTo(FILE, SCFacetsEx(c))");
  }

  BinaryCursor in_;
  const ReadLimits& limits_;
  std::string name_;
};

inline FacetList read_simpcomp(Input input, const ReadLimits& limits) {
  return SimpcompReader(input, limits).read();
}

}  // namespace lambda_at::detail
