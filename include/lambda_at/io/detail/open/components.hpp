#pragma once

// The readers that need a component. The CMake target LambdaAT::png defines LAMBDA_AT_HAS_PNG, and
// so on. LAMBDA_AT_IF_PNG(reader) is the reader if the component is there, and otherwise null.

#ifdef LAMBDA_AT_HAS_ZLIB
#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/nifti.hpp>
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
