#pragma once

// The inputs of the benchmarks, by name. Each is made when it is asked for.

#include <functional>
#include <map>
#include <string>

#include "../tests/support/families.hpp"

namespace inputs {

using namespace families;

inline std::map<std::string, std::function<Volume()>> images() {
  const auto solid = [](bool value) {
    return drawn({256, 256, 256}, [=](auto&) { return value; });
  };
  return {
      {"porous-128",
       [] {
         return porous({128, 128, 128}, 4, 1);
       }},
      {"porous-256",
       [] {
         return porous({256, 256, 256}, 4, 1);
       }},
      {"porous-512",
       [] {
         return porous({512, 512, 512}, 4, 1);
       }},
      {"porous4d-32",
       [] {
         return porous({32, 32, 32, 32}, 3, 1);
       }},
      {"sponge-47",
       [] {
         return noise({47, 47, 47}, 18, 1);
       }},
      {"noise-128",
       [] {
         return noise({128, 128, 128}, 30, 1);
       }},
      {"noise-256",
       [] {
         return noise({256, 256, 256}, 30, 1);
       }},
      {"full-256", [=] { return solid(true); }},
      {"empty-256", [=] { return solid(false); }},
      {"checkerboard-256", [] { return checkerboard(256); }},
      {"snake-257", [] { return snake(257); }},
      {"shells-256", [] { return shells(256); }},
      {"comb0-256", [] { return comb(256, 0); }},
      {"comb1-256", [] { return comb(256, 1); }},
      {"comb2-256", [] { return comb(256, 2); }},
      {"row-10000000",
       [] {
         return noise({1, 1, 10'000'000}, 50, 1);
       }},
      {"column-10000000",
       [] {
         return noise({10'000'000, 1, 1}, 50, 1);
       }},
      {"noise2d-8192",
       [] {
         return noise({8192, 8192}, 45, 1);
       }},
  };
}

inline std::map<std::string, std::function<Facets()>> complexes() {
  namespace spaces = lambda_at::spaces;
  return {
      {"matching-11", [] { return matching(11); }},
      {"matching-12", [] { return matching(12); }},
      {"chess-6-7", [] { return chessboard(6, 7); }},
      {"chess-7-7", [] { return chessboard(7, 7); }},
      {"chess-7-8", [] { return chessboard(7, 8); }},
      {"sum-101", [] { return sum_complex(101); }},
      {"random2-150", [] { return random_two_complex(150, 10120, 1); }},
      {"klein-300", [] { return shuffled(facets_of(spaces::klein_bottle(300)), 1); }},
      {"klein-1000", [] { return shuffled(facets_of(spaces::klein_bottle(1000)), 1); }},
      {"lens-2003", [] { return shuffled(facets_of(spaces::lens_space(2003, 2)), 1); }},
      {"planes-10000", [] { return planes(10'000); }},
      {"planes-100000", [] { return planes(100'000); }},
      {"sphere-15", [] { return facets_of(spaces::sphere(15)); }},
      {"cone-1000000", [] { return cone(1'000'000); }},
  };
}

}  // namespace inputs
