# A project of its own that uses surd: an installed one, or with -DSURD_GIT=URL one that it fetches and builds.
cmake_minimum_required(VERSION 3.20)
project(surd_example LANGUAGES CXX)

if(SURD_GIT)
  include(FetchContent)
  set(SURD_GIT_TAG main CACHE STRING "The branch, tag or commit of surd")
  FetchContent_Declare(surd GIT_REPOSITORY "${SURD_GIT}" GIT_TAG "${SURD_GIT_TAG}")
  FetchContent_MakeAvailable(surd)
else()
  find_package(surd 0.1 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE surd::surd)
