find_package(Boost 1.74 CONFIG REQUIRED)
find_package(nlohmann_json 3 CONFIG REQUIRED)

shapespline_library(occt)
target_include_directories(shapespline_occt SYSTEM PUBLIC ${OpenCASCADE_INCLUDE_DIR})
# tests/structure lists the few private headers of the kernel that the adapter may use.
target_include_directories(shapespline_occt PRIVATE ../kernel/src)
target_link_libraries(shapespline_occt
  PUBLIC shapespline::kernel ${SHAPESPLINE_OCCT_MODELING}
  PRIVATE ${SHAPESPLINE_OCCT_EXCHANGE} $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
