find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)
find_package(Threads REQUIRED)

# One Boost.Test program from the *_test.cpp files of `folder`. Parsing Boost.Test takes longer than most of the
# files do, so they are compiled (and linted) in batches; each keeps its helpers inside its own suite.
function(shapespline_test name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${name}_test ${sources} support/main.cpp)
  shapespline_defaults(${name}_test)
  set_target_properties(${name}_test PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_compile_options(${name}_test PRIVATE -O0)
  target_compile_definitions(${name}_test PRIVATE SHAPESPLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_include_directories(${name}_test PRIVATE .)
  target_link_libraries(${name}_test PRIVATE Boost::unit_test_framework Threads::Threads ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_test --report_level=short)
endfunction()

shapespline_test(kernel kernel shapespline::kernel)
if(SHAPESPLINE_COMMON)
  shapespline_test(common plugin/common shapespline::common)
endif()
if(SHAPESPLINE_OCCT)
  shapespline_test(occt occt_adapter shapespline::occt ${SHAPESPLINE_OCCT_EXCHANGE} TKFillet TKOffset)
  shapespline_test(exchange occt_adapter/exchange shapespline::occt ${SHAPESPLINE_OCCT_EXCHANGE})
endif()
