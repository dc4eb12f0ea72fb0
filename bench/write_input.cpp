// write_input NAME writes an input of the benchmarks to standard output, as a facet list or a .npy
// file, so that other programs can be timed on it.

#include <iostream>

#include "inputs.hpp"

namespace {

void write_npy(const inputs::Volume& volume) {
  std::string header = "{'descr': '|u1', 'fortran_order': False, 'shape': (";
  for (const std::uint64_t extent : volume.shape) header += std::to_string(extent) + ", ";
  header += ")}";
  header.resize(117, ' ');
  std::cout << "\x93NUMPY" << std::string{1, 0, 118, 0} << header << '\n';
  std::cout.write(reinterpret_cast<const char*>(volume.samples.data()),
                  static_cast<std::streamsize>(volume.samples.size()));
}

void write_facets(const inputs::Facets& facets) {
  for (const auto& facet : facets) {
    for (const int& vertex : facet) std::cout << vertex << (&vertex == &facet.back() ? '\n' : ' ');
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::string name = argc == 2 ? argv[1] : "";
  if (inputs::images().contains(name)) {
    write_npy(inputs::images().at(name)());
  } else if (inputs::complexes().contains(name)) {
    write_facets(inputs::complexes().at(name)());
  } else {
    std::cerr << "usage: write_input NAME, with a name from bench/inputs.hpp\n";
    return 2;
  }
  return std::cout.flush() ? 0 : 1;
}
