# Settings that every target of the project shares.

find_program(SHAPESPLINE_CCACHE ccache)
if(SHAPESPLINE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the checkout, a second clone finds the first one's objects.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${SHAPESPLINE_CCACHE})
endif()

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

function(shapespline_defaults target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
      -fno-semantic-interposition -fno-math-errno $<$<BOOL:${SHAPESPLINE_WERROR}>:-Werror>)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU") # both misfire on standard containers
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
endfunction()

# The static library shapespline::<name>, from src/ and include/ of the calling folder.
function(shapespline_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(shapespline_${name} STATIC ${sources})
  add_library(shapespline::${name} ALIAS shapespline_${name})
  set_target_properties(shapespline_${name} PROPERTIES EXPORT_NAME ${name})
  shapespline_defaults(shapespline_${name})
  target_include_directories(shapespline_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  if(SHAPESPLINE_INSTALL)
    install(TARGETS shapespline_${name} EXPORT shapespline-${name})
    install(EXPORT shapespline-${name} NAMESPACE shapespline:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/shapespline)
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
endfunction()
