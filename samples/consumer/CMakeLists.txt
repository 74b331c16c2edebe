# A project of its own that uses shapespline: installed, or with -DSHAPESPLINE_GIT=URL fetched and built along.
cmake_minimum_required(VERSION 3.22)
project(vase LANGUAGES CXX)

if(SHAPESPLINE_GIT)
  include(FetchContent)
  FetchContent_Declare(shapespline GIT_REPOSITORY ${SHAPESPLINE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(shapespline)
else()
  find_package(shapespline REQUIRED COMPONENTS occt)
endif()

add_executable(vase vase.cpp)
target_link_libraries(vase PRIVATE shapespline::occt)
