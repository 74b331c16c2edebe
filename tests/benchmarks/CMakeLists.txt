add_executable(airfoil_study EXCLUDE_FROM_ALL airfoils.cpp)
shapespline_defaults(airfoil_study)
target_link_libraries(airfoil_study PRIVATE shapespline::occt shapespline::common)
