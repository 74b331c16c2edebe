# The folder to put in FreeCAD's Mod is assembled in <build>/freecad/ShapeSpline.

configure_file(package.xml.in package.xml @ONLY)
add_custom_target(shapespline_freecad ALL
  COMMAND ${CMAKE_COMMAND}
    -D ADDON=${PROJECT_BINARY_DIR}/freecad/ShapeSpline
    -D WORKBENCH=${CMAKE_CURRENT_SOURCE_DIR}/freecad
    -D PACKAGE=${PROJECT_BINARY_DIR}/python/shapespline
    -D METADATA=${CMAKE_CURRENT_BINARY_DIR}/package.xml
    -D LICENCE=${PROJECT_SOURCE_DIR}/LICENSE
    -P ${CMAKE_CURRENT_SOURCE_DIR}/assemble.cmake
  COMMENT "Assembling the FreeCAD workbench" VERBATIM)
add_dependencies(shapespline_freecad shapespline_python)
