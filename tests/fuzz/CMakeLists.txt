# With the fuzz preset these are libFuzzer programs. Otherwise they are only there for the linter.
find_package(Iconv REQUIRED)
foreach(name reader dxf options)
  add_executable(${name}_fuzz ${name}_fuzz.cpp)
  shapespline_defaults(${name}_fuzz)
  target_link_libraries(${name}_fuzz PRIVATE shapespline::common Iconv::Iconv)
  target_link_options(${name}_fuzz PRIVATE -fsanitize=fuzzer)
endforeach()
target_link_libraries(options_fuzz PRIVATE shapespline_request)
