# What find_package(shapespline) and cpack need.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/shapespline)
configure_package_config_file(cmake/shapesplineConfig.cmake.in shapesplineConfig.cmake INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(shapesplineConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/shapesplineConfig.cmake ${PROJECT_BINARY_DIR}/shapesplineConfigVersion.cmake
  DESTINATION ${package_folder})
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The shapespline developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The libraries are static, so programs that link them link these too.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "libhwy-dev, libtbb-dev, libmuparser-dev, libocct-data-exchange-dev, libocct-draw-dev, libfontconfig-dev")
include(CPack)
