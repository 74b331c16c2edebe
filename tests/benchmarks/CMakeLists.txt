# Built on request, and linted with everything else.
find_package(benchmark CONFIG REQUIRED)
find_package(nlohmann_json 3 CONFIG REQUIRED)

add_executable(bench EXCLUDE_FROM_ALL curves.cpp footprint.cpp jobs.cpp lofts.cpp main.cpp smoothing.cpp surfaces.cpp)
add_executable(airfoil_study EXCLUDE_FROM_ALL airfoils.cpp)
foreach(target bench airfoil_study)
  shapespline_defaults(${target})
  target_include_directories(${target} PRIVATE ..)
  target_link_libraries(${target} PRIVATE shapespline::occt shapespline::common)
endforeach()
set_target_properties(bench PROPERTIES UNITY_BUILD ON)
target_link_libraries(bench PRIVATE shapespline_job benchmark::benchmark nlohmann_json::nlohmann_json TKOffset)
