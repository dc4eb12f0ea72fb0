find_package(CLI11 QUIET)
if(lambda_at_missing_components OR NOT CLI11_FOUND)
  message(STATUS "The command lambda-at is off: it needs every component, and CLI11 "
                 "(on Debian: libcli11-dev).")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(lambda-at ${sources})
lambda_at_configure_program(lambda-at ${lambda_at_all_components} CLI11::CLI11)
set_target_properties(lambda-at PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(LAMBDA_AT_INSTALL)
  install(TARGETS lambda-at)
endif()
