# Finds Open CASCADE and names the toolkits that the adapter links.

# Asking for a version would demand an exact match.
find_package(OpenCASCADE CONFIG REQUIRED)
if(OpenCASCADE_VERSION VERSION_LESS 7.6)
  message(FATAL_ERROR "shapespline needs Open CASCADE 7.6 or later, and found ${OpenCASCADE_VERSION}. "
    "-DSHAPESPLINE_OCCT=OFF builds the kernel alone.")
endif()

set(SHAPESPLINE_OCCT_MODELING TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO TKShHealing)
set(SHAPESPLINE_OCCT_EXCHANGE TKMesh TKCDF TKLCAF TKXCAF TKXSBase TKRWMesh)
if(TARGET TKDESTEP) # 7.8 renamed the exchange toolkits
  list(APPEND SHAPESPLINE_OCCT_EXCHANGE TKDESTEP TKDEIGES TKDESTL TKDEGLTF)
else()
  list(APPEND SHAPESPLINE_OCCT_EXCHANGE TKSTEP TKSTEPBase TKXDESTEP TKIGES TKXDEIGES TKSTL)
endif()
