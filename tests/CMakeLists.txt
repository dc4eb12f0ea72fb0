find_package(Catch2 REQUIRED)
if(NOT TARGET lambda-at OR lambda_at_missing_components)
  message(FATAL_ERROR "The tests need the command and every component. Install what is missing, or "
                      "set BUILD_TESTING=OFF.")
endif()

# Optimising a test takes longer than running it, except for the few that work on large inputs.
add_compile_options(-O0)
set(optimised_folders homology images)
add_compile_definitions(LAMBDA_AT_ASSERTIONS)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
lambda_at_configure_program(test_support)
target_link_libraries(test_support PUBLIC Catch2::Catch2)
target_include_directories(test_support PUBLIC .)
set_source_files_properties(support/workspace.cpp PROPERTIES COMPILE_DEFINITIONS
                            LAMBDA_AT_COMMAND="${PROJECT_BINARY_DIR}/bin/lambda-at")

# Each folder with files named *_test.cpp is one test program. Compiled as one file, it instantiates
# the library's templates once.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
add_custom_target(test_programs DEPENDS lambda-at)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_test ${sources})
  lambda_at_configure_program(${folder}_test test_support ${lambda_at_all_components})
  set_target_properties(${folder}_test PROPERTIES UNITY_BUILD ${LAMBDA_AT_UNITY_BUILD}
                                                  UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(${folder}_test PRIVATE LAMBDA_AT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(folder IN_LIST optimised_folders)
    target_compile_options(${folder}_test PRIVATE -O1)
  endif()
  add_dependencies(test_programs ${folder}_test)
  add_test(NAME ${folder} COMMAND ${folder}_test)
  set_tests_properties(${folder} PROPERTIES LABELS programs)
endforeach()

include(scripts/compiles.cmake)
