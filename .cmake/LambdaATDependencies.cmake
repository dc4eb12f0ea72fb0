# Finds what the headers need, on the machine that uses them. Both the source tree and the installed
# package include this, so the package holds no paths and can be moved.

find_path(LambdaAT_BOOST_INCLUDE_DIR boost/multiprecision/gmp.hpp
          HINTS ${Boost_INCLUDE_DIRS} ${BOOST_ROOT} PATH_SUFFIXES include)
find_path(LambdaAT_GMP_INCLUDE_DIR gmp.h)
find_library(LambdaAT_GMP_LIBRARY gmp)
mark_as_advanced(LambdaAT_BOOST_INCLUDE_DIR LambdaAT_GMP_INCLUDE_DIR LambdaAT_GMP_LIBRARY)
if(NOT LambdaAT_BOOST_INCLUDE_DIR OR NOT LambdaAT_GMP_INCLUDE_DIR OR NOT LambdaAT_GMP_LIBRARY)
  set(LambdaAT_NOT_FOUND_MESSAGE
      "LambdaAT needs the Boost headers and GMP (on Debian: libboost-dev libgmp-dev).")
  return()
endif()

# Imported targets are visible only below the folder that makes them, unless they are global.
if(NOT TARGET LambdaAT::required)
  add_library(LambdaAT::required INTERFACE IMPORTED GLOBAL)
  target_include_directories(LambdaAT::required INTERFACE ${LambdaAT_BOOST_INCLUDE_DIR}
                                                          ${LambdaAT_GMP_INCLUDE_DIR})
  target_link_libraries(LambdaAT::required INTERFACE ${LambdaAT_GMP_LIBRARY})
endif()

# The component NAME is the target LambdaAT::NAME: the library, and one more that some headers use.
# A last argument is its least version.
function(lambda_at_component name package target debian_package)
  find_package(${package} ${ARGN} QUIET)
  set(LambdaAT_${name}_FOUND ${${package}_FOUND} PARENT_SCOPE)
  if(NOT ${package}_FOUND)
    set(message "LambdaAT::${name} is off: ${package} was not found (on Debian: ${debian_package}).")
    set(LambdaAT_${name}_NOT_FOUND_MESSAGE "${message}" PARENT_SCOPE)
    if(NOT LambdaAT_FIND_QUIETLY)
      message(STATUS "${message}")
    endif()
  elseif(NOT TARGET LambdaAT::${name})
    add_library(LambdaAT::${name} INTERFACE IMPORTED GLOBAL)
    target_link_libraries(LambdaAT::${name} INTERFACE LambdaAT::LambdaAT ${target})
  endif()
endfunction()

lambda_at_component(threads TBB TBB::tbb libtbb-dev)
lambda_at_component(zlib ZLIB ZLIB::ZLIB zlib1g-dev)
lambda_at_component(png PNG PNG::PNG libpng-dev)
lambda_at_component(tiff TIFF TIFF::TIFF libtiff-dev 4.5)
lambda_at_component(json nlohmann_json nlohmann_json::nlohmann_json nlohmann-json3-dev)
set(LambdaAT_COMPONENTS threads zlib png tiff json)
