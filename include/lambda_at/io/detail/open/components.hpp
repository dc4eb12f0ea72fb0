#pragma once

// The readers that need a component. The CMake target LambdaAT::png defines LAMBDA_AT_HAS_PNG, and
// so on. LAMBDA_AT_IF_PNG(reader) is the reader if the component is there, and otherwise null.

#ifdef LAMBDA_AT_HAS_ZLIB
#include <lambda_at/io/analyze.hpp>
#include <lambda_at/io/dicom.hpp>
#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/metaimage.hpp>
#include <lambda_at/io/nifti.hpp>
#include <lambda_at/io/npz.hpp>
#include <lambda_at/io/nrrd.hpp>
#define LAMBDA_AT_IF_ZLIB(...) __VA_ARGS__
#else
#define LAMBDA_AT_IF_ZLIB(...) nullptr
#endif

#ifdef LAMBDA_AT_HAS_PNG
#include <lambda_at/io/png.hpp>
#define LAMBDA_AT_IF_PNG(...) __VA_ARGS__
#else
#define LAMBDA_AT_IF_PNG(...) nullptr
#endif

#ifdef LAMBDA_AT_HAS_TIFF
#include <lambda_at/io/tiff.hpp>
#define LAMBDA_AT_IF_TIFF(...) __VA_ARGS__
#else
#define LAMBDA_AT_IF_TIFF(...) nullptr
#endif

#ifdef LAMBDA_AT_HAS_XML
#include <lambda_at/io/vti.hpp>
#include <lambda_at/io/vtu.hpp>
#define LAMBDA_AT_IF_XML(...) __VA_ARGS__
#else
#define LAMBDA_AT_IF_XML(...) nullptr
#endif

#ifdef LAMBDA_AT_HAS_JSON
#include <lambda_at/io/chain_json.hpp>
#define LAMBDA_AT_IF_JSON(...) __VA_ARGS__
#else
#define LAMBDA_AT_IF_JSON(...) nullptr
#endif

#if defined(LAMBDA_AT_HAS_HDF5)
#include <lambda_at/io/hdf5.hpp>
#define LAMBDA_AT_IF_HDF5(...) __VA_ARGS__
#elif defined(LAMBDA_AT_HDF5_MODULE)
#include <lambda_at/io/detail/module.hpp>
#define LAMBDA_AT_IF_HDF5(...) __VA_ARGS__
#else
#define LAMBDA_AT_IF_HDF5(...) nullptr
#endif
