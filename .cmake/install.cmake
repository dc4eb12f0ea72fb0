include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/LambdaAT)
install(DIRECTORY include/lambda_at TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(TARGETS LambdaAT EXPORT LambdaATTargets)
install(EXPORT LambdaATTargets NAMESPACE LambdaAT:: DESTINATION ${package_dir})
write_basic_package_version_file(LambdaATConfigVersion.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES .cmake/LambdaATConfig.cmake .cmake/LambdaATDependencies.cmake
              ${PROJECT_BINARY_DIR}/LambdaATConfigVersion.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH includes_from_pkgconfig ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(.cmake/lambda-at.pc.in lambda-at.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/lambda-at.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_NAME lambda-at)
  set(CPACK_PACKAGE_CONTACT "The LambdaAT maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev, libgmp-dev")
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS libtbb-dev zlib1g-dev libpng-dev libtiff-dev
         nlohmann-json3-dev libbz2-dev libpugixml-dev libhdf5-dev libgdcm-dev libeigen3-dev
         libopenblas-dev)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/build")
  include(CPack)
endif()
