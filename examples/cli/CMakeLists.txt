find_package(CLI11 QUIET)
if(lambda_at_missing_components MATCHES "threads|zlib|png|tiff|json" OR NOT CLI11_FOUND)
  message(STATUS "The command lambda-at is off: it needs the components threads, zlib, png, tiff "
                 "and json, and CLI11 (on Debian: libcli11-dev).")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(lambda-at ${sources})

# Loading libtiff and its codecs takes longer than reducing a small image, so they are linked into
# the command where the system has their archives.
option(LAMBDA_AT_STATIC_CODECS "Link the image libraries into the command, if possible" ON)
if(LAMBDA_AT_STATIC_CODECS)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES -Wl,-Bstatic -ltiff -lpng -lwebp -lLerc -lzstd -llzma -ljpeg -ldeflate
                               -lz -Wl,-Bdynamic -Wl,--as-needed -ljbig)
  check_cxx_source_compiles("#include <tiffio.h>\nint main() { TIFFOpen(\"\", \"r\"); }"
                            LAMBDA_AT_HAS_STATIC_CODECS)
  if(LAMBDA_AT_HAS_STATIC_CODECS)
    target_link_libraries(lambda-at PRIVATE ${CMAKE_REQUIRED_LIBRARIES})
  endif()
endif()
lambda_at_configure_program(lambda-at ${lambda_at_all_components} CLI11::CLI11)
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
