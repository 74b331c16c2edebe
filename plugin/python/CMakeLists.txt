# The importable package is assembled in <build>/python/shapespline.

if(NOT SKBUILD AND NOT Python_EXECUTABLE AND NOT DEFINED ENV{VIRTUAL_ENV} AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3) # the one that a distribution's FreeCAD runs on
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/shapespline)
# The adapter's text/ finishes the STEP and IGES files of any host, and uses nothing of Open CASCADE.
set(adapter ${PROJECT_SOURCE_DIR}/occt_adapter/src)
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp ${adapter}/text/*.cpp)
Python_add_library(shapespline_core MODULE WITH_SOABI ${sources})
shapespline_defaults(shapespline_core)
target_include_directories(shapespline_core PRIVATE ${adapter} ${PROJECT_SOURCE_DIR}/kernel/src)
target_link_libraries(shapespline_core PRIVATE shapespline_request pybind11::headers Boost::headers)
set_target_properties(shapespline_core PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY $<1:${package}> CXX_VISIBILITY_PRESET hidden UNITY_BUILD ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(shapespline_core PRIVATE -O1) # the loops that matter are in the kernel
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Only its entry point is seen, so that nothing else in a host's process can take the place of its functions.
  target_link_options(shapespline_core PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
endif()

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/shapespline
  shapespline/*.py shapespline/*.pyi shapespline/py.typed)
set(copies "")
foreach(file IN LISTS files)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/shapespline/${file})
  add_custom_command(OUTPUT ${package}/${file} DEPENDS ${source} COMMENT "Copying shapespline/${file}"
    COMMAND ${CMAKE_COMMAND} -E copy ${source} ${package}/${file})
  list(APPEND copies ${package}/${file})
endforeach()
add_custom_target(shapespline_python ALL DEPENDS ${copies})
add_dependencies(shapespline_python shapespline_core)

if(SKBUILD)
  install(TARGETS shapespline_core LIBRARY DESTINATION shapespline)
endif()
