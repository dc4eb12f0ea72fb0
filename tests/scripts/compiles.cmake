# Tests of the compiler's verdict. They have the label "compiles".

set(include_dirs ${PROJECT_SOURCE_DIR}/include)
foreach(library TBB::tbb ZLIB::ZLIB PNG::PNG TIFF::TIFF nlohmann_json::nlohmann_json
        BZip2::BZip2 pugixml::pugixml LambdaAT::HDF5_library LambdaAT::GDCM_library
        Eigen3::Eigen LambdaAT::OpenBLAS_library LambdaAT::required)
  get_target_property(dirs ${library} INTERFACE_INCLUDE_DIRECTORIES)
  list(APPEND include_dirs ${dirs})
endforeach()
list(REMOVE_ITEM include_dirs dirs-NOTFOUND ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM include_dirs PREPEND -I)
set(check_syntax ${CMAKE_CXX_COMPILER} -std=c++20 ${include_dirs} -fsyntax-only)

add_test(NAME right_ring_compiles COMMAND ${check_syntax} ${CMAKE_CURRENT_LIST_DIR}/wrong_ring.cpp)
add_test(NAME wrong_ring_is_explained
         COMMAND ${check_syntax} -DWRONG ${CMAKE_CURRENT_LIST_DIR}/wrong_ring.cpp)
set_tests_properties(wrong_ring_is_explained PROPERTIES
                     PASS_REGULAR_EXPRESSION "CoefficientRing.*multiply")
add_test(NAME wrong_types_get_advice
         COMMAND ${check_syntax} ${CMAKE_CURRENT_LIST_DIR}/wrong_types.cpp)
set_tests_properties(wrong_types_get_advice PROPERTIES PASS_REGULAR_EXPRESSION
                     "not a number type: Integers, Int64.*write MeshComplex")
set_tests_properties(right_ring_compiles wrong_ring_is_explained wrong_types_get_advice
                     PROPERTIES LABELS compiles)

# Each header compiles alone, but for the standard library, which is precompiled since parsing it
# would take most of the time. A folder's headers are one test.
set(standard ${CMAKE_CURRENT_BINARY_DIR}/standard.hpp)
set(standard_headers algorithm filesystem functional map memory mutex optional string variant vector)
list(TRANSFORM standard_headers REPLACE ".+" "#include <\\0>\n")
string(JOIN "" standard_headers ${standard_headers})
file(CONFIGURE OUTPUT ${standard} CONTENT "${standard_headers}")
add_test(NAME standard_library_precompiles
         COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -x c++-header ${standard} -o ${standard}.gch)
set_tests_properties(standard_library_precompiles PROPERTIES LABELS compiles FIXTURES_SETUP standard)

set(headers_dir ${PROJECT_SOURCE_DIR}/include)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${headers_dir} ${headers_dir}/*.hpp)
set(all_includes)
set(header_folders)
foreach(header IN LISTS headers)
  string(APPEND all_includes "#include <${header}>\n")
  get_filename_component(folder ${header} DIRECTORY)
  string(MAKE_C_IDENTIFIER ${folder} folder)
  list(APPEND header_folders ${folder})
  list(APPEND headers_of_${folder} ${headers_dir}/${header})
endforeach()
list(REMOVE_DUPLICATES header_folders)
foreach(folder IN LISTS header_folders)
  add_test(NAME alone_${folder}
           COMMAND ${check_syntax} -w -include ${standard} -x c++ ${headers_of_${folder}})
  set_tests_properties(alone_${folder} PROPERTIES LABELS compiles FIXTURES_REQUIRED standard)
endforeach()

# Two files that include them all link, which finds a missing `inline`.
file(CONFIGURE OUTPUT all_headers_1.cpp CONTENT "${all_includes}int main() {}\n")
file(CONFIGURE OUTPUT all_headers_2.cpp CONTENT "${all_includes}")
add_executable(all_headers ${CMAKE_CURRENT_BINARY_DIR}/all_headers_1.cpp
                           ${CMAKE_CURRENT_BINARY_DIR}/all_headers_2.cpp)
lambda_at_configure_program(all_headers ${lambda_at_all_components})
add_test(NAME all_headers_link COMMAND all_headers)
set_tests_properties(all_headers_link PROPERTIES LABELS compiles)
