# What our own programs share: the command, the tests, the examples and the benchmarks.

target_link_libraries(LambdaAT INTERFACE LambdaAT::required)

# -O3 takes longer to compile, and gains nothing here.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

function(lambda_at_configure_program target)
  target_link_libraries(${target} PRIVATE LambdaAT::LambdaAT ${ARGN})
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF CXX_STANDARD 20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wpedantic -Wshadow)
  if(LAMBDA_AT_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

set(lambda_at_all_components)
set(lambda_at_missing_components)
foreach(component IN LISTS LambdaAT_COMPONENTS)
  if(LambdaAT_${component}_FOUND)
    list(APPEND lambda_at_all_components LambdaAT::${component})
  else()
    list(APPEND lambda_at_missing_components ${component})
  endif()
endforeach()
