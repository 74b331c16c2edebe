shapespline_library(occt)
target_include_directories(shapespline_occt SYSTEM PUBLIC ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(shapespline_occt
  PUBLIC shapespline::kernel ${SHAPESPLINE_OCCT_MODELING}
  PRIVATE ${SHAPESPLINE_OCCT_EXCHANGE})
