find_package(benchmark REQUIRED)

# Each file named *_bench.cpp is one program.
file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  lambda_at_configure_program(${name} benchmark::benchmark_main ${lambda_at_all_components})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endforeach()

add_executable(sweep sweep.cpp)
lambda_at_configure_program(sweep LambdaAT::threads LambdaAT::blas)
add_executable(write_input write_input.cpp)
lambda_at_configure_program(write_input)
set_target_properties(sweep write_input PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
