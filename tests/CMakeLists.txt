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

# Programs as they were written for release 1.0.0, with the components that it had.
add_executable(release_core release_1_0_0/core.cpp)
add_executable(release_files release_1_0_0/files.cpp)
lambda_at_configure_program(release_core)
lambda_at_configure_program(release_files LambdaAT::threads LambdaAT::zlib LambdaAT::png
                            LambdaAT::tiff LambdaAT::json)
foreach(name core files)
  add_test(NAME release_${name}
           COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:release_${name}>
                   -DEXPECTED=${CMAKE_CURRENT_SOURCE_DIR}/release_1_0_0/${name}.out
                   -DDATA=${CMAKE_CURRENT_SOURCE_DIR}/release_1_0_0/data
                   -P ${CMAKE_CURRENT_SOURCE_DIR}/scripts/check_output.cmake)
endforeach()

include(scripts/compiles.cmake)
