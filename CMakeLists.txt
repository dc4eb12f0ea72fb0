cmake_minimum_required(VERSION 3.21)

file(STRINGS include/lambda_at/base/version.hpp version_lines REGEX "#define LAMBDA_AT_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_numbers "${version_lines}")
list(JOIN version_numbers . version)

project(LambdaAT VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Exact integer homology, with proofs, by lambda-AT-models")

# Inside another project we are only the library, whatever that project's BUILD_TESTING says.
option(LAMBDA_AT_BUILD_COMMAND "Build the command lambda-at" ${PROJECT_IS_TOP_LEVEL})
option(LAMBDA_AT_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(LAMBDA_AT_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(LAMBDA_AT_WARNINGS_AS_ERRORS "Stop at a warning in our own programs" OFF)
option(LAMBDA_AT_UNITY_BUILD "Compile the command and each test program as few, large files" ON)
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and the examples" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
endif()

include(GNUInstallDirs)

add_library(LambdaAT INTERFACE)
add_library(LambdaAT::LambdaAT ALIAS LambdaAT)
target_compile_features(LambdaAT INTERFACE cxx_std_20)
target_include_directories(LambdaAT INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

include(.cmake/LambdaATDependencies.cmake)
if(LambdaAT_NOT_FOUND_MESSAGE)
  message(FATAL_ERROR "${LambdaAT_NOT_FOUND_MESSAGE}")
endif()
include(.cmake/programs.cmake)

if(LAMBDA_AT_BUILD_COMMAND)
  add_subdirectory(examples/cli)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(LAMBDA_AT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(LAMBDA_AT_INSTALL)
  include(.cmake/install.cmake)
endif()
