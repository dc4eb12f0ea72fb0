#pragma once

// What `open` returns. Code that only uses it need not include the readers.

#include <string>
#include <variant>

#include <lambda_at/complex/binary_image.hpp>
#include <lambda_at/complex/cubical_complex.hpp>
#include <lambda_at/complex/image_topology.hpp>
#include <lambda_at/complex/mesh_complex.hpp>
#include <lambda_at/complex/placement.hpp>
#include <lambda_at/complex/simplicial_complex.hpp>
#include <lambda_at/ring/zp.hpp>

namespace lambda_at {

/// An image whose foreground has been chosen, and whose voxels are still to be read. Pass it to
/// `stream_groups(voxels, topology)`, or keep it as `ImageComplex(BinaryImage(voxels), topology)`.
struct OpenedImage {
  VoxelStream voxels;          ///< They can be read only once.
  ImageTopology topology{};    ///< From the options and the file.
  ImagePlacement placement{};  ///< Where it lies, if the file says.
};

/// A file that has been opened.
struct Document {
  /// The kinds of space. A matrix of R rows and C columns is the complex Z^C → Z^R. A complex is
  /// over `OpenOptions::ring` only if it is none over Z.
  using Content = std::variant<SimplicialComplex, CubicalComplex, MeshComplex, ChainComplex<>,
                               OpenedImage, ChainComplex<Zp>>;

  Content content;        ///< What it holds.
  std::string format{};   ///< The name of its format.
  std::string summary{};  ///< One line for people: the file, its format and the size.
};

/// A file that has been opened as a matrix.
struct OpenedMatrix {
  SparseMatrix<> matrix;  ///< With the rows and columns of the file.
  std::string format{};   ///< The name of its format.
  std::string summary{};  ///< One line for people: the file, its format and the size.
};

}  // namespace lambda_at
