find_package(CLI11 QUIET)
if(NOT CLI11_FOUND OR NOT LambdaAT_threads_FOUND OR NOT LambdaAT_json_FOUND)
  message(STATUS "The command lambda-at is off: it needs the components threads and json, and CLI11 "
                 "(on Debian: libcli11-dev).")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(lambda-at ${sources})
set(linked_components ${lambda_at_all_components})
list(REMOVE_ITEM linked_components LambdaAT::blas)
option(LAMBDA_AT_MODULES "Have the command load GDCM, HDF5 and OpenBLAS only when it needs them" ON)
if(LAMBDA_AT_MODULES)
  include(${PROJECT_SOURCE_DIR}/.cmake/modules.cmake)
  lambda_at_add_module(lambda-at dicom io/detail/image/dicom/isolated_codecs.hpp
                       detail::decode_in_child)
  lambda_at_add_module(lambda-at hdf5 io/hdf5.hpp read_hdf5)
  lambda_at_add_module(lambda-at blas base/blas.hpp with_blas)
  list(REMOVE_ITEM linked_components LambdaAT::dicom LambdaAT::hdf5)
endif()
lambda_at_configure_program(lambda-at ${linked_components} CLI11::CLI11)
set_target_properties(lambda-at PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Two large files compile in a third of the time of twenty small ones: the subcommands share the
# instances of the reduction, and the others share their headers.
file(GLOB subcommands *_command.cpp)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP reading)
set_source_files_properties(${subcommands} PROPERTIES UNITY_GROUP computing)
set_target_properties(lambda-at PROPERTIES UNITY_BUILD ${LAMBDA_AT_UNITY_BUILD} UNITY_BUILD_MODE GROUP)

if(LAMBDA_AT_INSTALL)
  install(TARGETS lambda-at)
endif()
