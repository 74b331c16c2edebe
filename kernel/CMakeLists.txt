find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Eigen3 CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(hwy CONFIG QUIET)
find_package(TBB 2021 CONFIG QUIET)

set(simd_sources construct/plain_cubic.cpp core/evaluate.cpp surface/hermite_point.cpp)
shapespline_library(kernel spline/sparse.cpp ${simd_sources})
list(TRANSFORM simd_sources PREPEND src/)
shapespline_portable(shapespline_kernel)
target_link_libraries(shapespline_kernel PRIVATE
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> Threads::Threads)
target_compile_definitions(shapespline_kernel PRIVATE SHAPESPLINE_VERSION="${PROJECT_VERSION}")

# Fused multiply-adds are written out where they are wanted, so that a result does not depend on inlining.
# Packing x and y into one register stalls on vectors that were just stored, and doubles the time to build a curve.
if(MSVC) # Since Visual Studio 2022, /fp:precise fuses nothing. For clang-cl it does.
  target_compile_options(shapespline_kernel PRIVATE /fp:precise
    "$<$<CXX_COMPILER_ID:Clang>:/clang:-ffp-contract=off;/clang:-fno-slp-vectorize>")
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(shapespline_kernel PRIVATE -ffp-contract=off -fno-tree-slp-vectorize)
  # Their vectors are written out. GCC would turn their table look-ups into slow imitations of a gather.
  set_source_files_properties(${simd_sources} PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # It aligns the stack to 16 bytes, and stores AVX registers there as if to 32: GCC bug 54412.
  set_property(SOURCE ${simd_sources} APPEND PROPERTY COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
endif()

# Read by the tests and the installed package.
set(SHAPESPLINE_WITH_HIGHWAY ${hwy_FOUND} CACHE INTERNAL "")
set(SHAPESPLINE_WITH_TBB ${TBB_FOUND} CACHE INTERNAL "")
if(hwy_FOUND)
  target_link_libraries(shapespline_kernel PRIVATE hwy::hwy)
  target_compile_definitions(shapespline_kernel PRIVATE SHAPESPLINE_WITH_HIGHWAY)
endif()
if(TBB_FOUND)
  target_link_libraries(shapespline_kernel PRIVATE TBB::tbb)
  target_compile_definitions(shapespline_kernel PRIVATE SHAPESPLINE_WITH_TBB)
endif()
