find_package(Iconv REQUIRED)

shapespline_library(common)
target_link_libraries(shapespline_common PUBLIC shapespline::kernel PRIVATE Iconv::Iconv)
