# Loading GDCM and HDF5 takes longer than reducing a small image. So a program may keep the one
# function that calls each in a module, which io/detail/module.hpp loads when a file needs it.

set(lambda_at_module_dir ${CMAKE_INSTALL_LIBDIR}/lambda-at)

function(lambda_at_add_module program component header function)
  if(NOT LambdaAT_${component}_FOUND)
    return()
  endif()
  set(module ${program}-${component})
  file(CONFIGURE OUTPUT ${module}.cpp CONTENT "#include <lambda_at/${header}>
extern \"C\" const auto lambda_at_function = &lambda_at::${function};\n")
  add_library(${module} MODULE ${CMAKE_CURRENT_BINARY_DIR}/${module}.cpp)
  lambda_at_configure_program(${module} LambdaAT::${component})
  set_target_properties(${module} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY
                                             ${PROJECT_BINARY_DIR}/${lambda_at_module_dir})
  target_compile_definitions(${module} PRIVATE LAMBDA_AT_IN_MODULE)
  add_dependencies(${program} ${module})
  string(TOUPPER ${component} macro)
  target_compile_definitions(${program} PRIVATE
                             LAMBDA_AT_${macro}_MODULE="$<TARGET_FILE_NAME:${module}>")
  target_link_libraries(${program} PRIVATE ${CMAKE_DL_LIBS})

  file(RELATIVE_PATH from_programs ${CMAKE_INSTALL_FULL_BINDIR}
       ${CMAKE_INSTALL_FULL_LIBDIR}/lambda-at)
  set(origin $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
  set_target_properties(${program} PROPERTIES BUILD_RPATH $<TARGET_FILE_DIR:${module}>)
  set_property(TARGET ${program} APPEND PROPERTY INSTALL_RPATH ${origin}/${from_programs})
  if(LAMBDA_AT_INSTALL)
    install(TARGETS ${module} LIBRARY DESTINATION ${lambda_at_module_dir})
  endif()
endfunction()
