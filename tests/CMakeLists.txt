find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)
find_package(Threads REQUIRED)

# One Boost.Test program from the *_test.cpp files of `folder`. Parsing Boost.Test takes longer than most of the
# files do, so they are compiled (and linted) in batches; each keeps its helpers inside its own suite.
function(shapespline_test name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${name}_test ${sources} support/main.cpp)
  shapespline_defaults(${name}_test)
  set_target_properties(${name}_test PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_compile_options(${name}_test PRIVATE -O0)
  target_compile_definitions(${name}_test PRIVATE SHAPESPLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_include_directories(${name}_test PRIVATE .)
  target_link_libraries(${name}_test PRIVATE Boost::unit_test_framework Threads::Threads ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_test --report_level=short)
endfunction()

shapespline_test(kernel kernel shapespline::kernel)
if(SHAPESPLINE_WITH_HIGHWAY) # to try every instruction set
  find_package(hwy CONFIG REQUIRED)
  target_link_libraries(kernel_test PRIVATE hwy::hwy)
  target_compile_definitions(kernel_test PRIVATE SHAPESPLINE_WITH_HIGHWAY)
endif()
if(SHAPESPLINE_COMMON)
  shapespline_test(common plugin/common shapespline::common)
  add_subdirectory(fuzz EXCLUDE_FROM_ALL)
endif()
if(SHAPESPLINE_OCCT)
  shapespline_test(occt occt_adapter shapespline::occt ${SHAPESPLINE_OCCT_EXCHANGE} TKFillet TKOffset)
  shapespline_test(exchange occt_adapter/exchange shapespline::occt ${SHAPESPLINE_OCCT_EXCHANGE})
endif()

if(SHAPESPLINE_OCCT AND SHAPESPLINE_COMMON)
  add_executable(campaign campaign/blades.cpp campaign/hulls.cpp campaign/main.cpp campaign/parts.cpp
    campaign/published.cpp)
  shapespline_defaults(campaign)
  set_target_properties(campaign PROPERTIES UNITY_BUILD ON)
  target_include_directories(campaign PRIVATE .)
  target_link_libraries(campaign PRIVATE shapespline::occt)
  add_test(NAME campaign COMMAND campaign 0 21)
  # Rounded tails that would cross on the knots of a point-to-point match.
  add_test(NAME thin_tail COMMAND campaign blade 637 1)
  add_test(NAME thin_tail_at_a_cap COMMAND campaign blade 573 1)
  add_subdirectory(benchmarks)
endif()
