find_package(CLI11 2 CONFIG REQUIRED)

add_executable(shapespline_cli arguments.cpp main.cpp progress.cpp)
shapespline_defaults(shapespline_cli)
set_target_properties(shapespline_cli PROPERTIES OUTPUT_NAME shapespline UNITY_BUILD ON)
target_link_libraries(shapespline_cli PRIVATE shapespline_job CLI11::CLI11)
if(SHAPESPLINE_INSTALL)
  install(TARGETS shapespline_cli)
endif()
