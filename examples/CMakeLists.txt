# Each example is a test: what it prints must be the file of the same name that ends in .out.
add_compile_options(-O0)
file(GLOB examples CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS examples)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  lambda_at_configure_program(example_${name} ${lambda_at_all_components})
  add_test(NAME example_${name}
           COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:example_${name}>
                   -DEXPECTED=${CMAKE_CURRENT_SOURCE_DIR}/${name}.out
                   -DDATA=${CMAKE_CURRENT_SOURCE_DIR}/data
                   -P ${PROJECT_SOURCE_DIR}/tests/scripts/check_output.cmake)
endforeach()
