cmake_minimum_required(VERSION 3.20)
project(surd VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The layers go into the program and into a shared library, which exports include/surd alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

# Inside another project, surd leaves that project's settings alone.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(SURD_TESTS "Build the tests" ${top_level})
option(SURD_INSTALL "Add the install rules and the man page" ${top_level})
option(SURD_WERROR "Make warnings errors" ${top_level})
# Each target is compiled as one unit, so the compiler and clang-tidy read the libraries' headers once per target.
if(top_level)
  option(CMAKE_UNITY_BUILD "Compile each target as one unit" ON)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2")
else()
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(tsl-robin-map REQUIRED)
find_library(GMP gmp REQUIRED)
find_library(GMPXX gmpxx REQUIRED)
find_library(MPFR mpfr REQUIRED)
find_library(FLINT flint REQUIRED)
find_library(MD md REQUIRED)

add_library(surd_warnings INTERFACE)
target_compile_options(surd_warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${SURD_WERROR}>:-Werror>
                       # GCC 12 reports overlaps that are not there in std::string's operator+.
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

include(cmake/layers.cmake)
surd_layer(core src/core LIBRARIES ${GMPXX} ${GMP} fmt::fmt tsl::robin_map Threads::Threads)
surd_layer(read src/read USES core)
surd_layer(eval src/eval USES core LIBRARIES ${MPFR})
surd_layer(certificate src/certificate USES core LIBRARIES ${FLINT} nlohmann_json::nlohmann_json)
surd_layer(transform src/transform USES core certificate)
surd_layer(fixed src/fixed USES core certificate)
surd_layer(flow src/flow USES core certificate)
surd_layer(check src/check USES core read certificate LIBRARIES ${MD})
surd_layer(emitters emitters USES core certificate fixed)
surd_layer(audit src/audit USES core eval certificate check emitters)
surd_layer(cli src/cli USES core read eval certificate transform flow check emitters audit LIBRARIES CLI11::CLI11)

include(cmake/embed.cmake)
file(GLOB strategies CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" pvs/replay/*.lisp)
surd_embed("${PROJECT_BINARY_DIR}/embedded/library_files.inc"
           coq/SurdRules.v coq/SurdStack.v coq/SurdBridge.v pvs/surd_rules.pvs pvs/surd_stack.pvs ${strategies})
surd_embed("${PROJECT_BINARY_DIR}/embedded/page_files.inc" emitters/html/page.css emitters/html/page.js)
file(GLOB c_runtime CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" emitters/c/runtime/*)
surd_embed("${PROJECT_BINARY_DIR}/embedded/c_files.inc" ${c_runtime})
target_include_directories(surd_emitters PRIVATE "${PROJECT_BINARY_DIR}/embedded")

target_compile_definitions(surd_cli PRIVATE SURD_VERSION="${PROJECT_VERSION}")
add_executable(surd src/main.cpp)
target_link_libraries(surd PRIVATE surd_cli surd_warnings)
# A third of the time for a large theory goes to allocation without it.
find_library(MIMALLOC mimalloc)
if(MIMALLOC AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  # The standard operator new comes first, and calls mimalloc's malloc: mimalloc's own aborts where it should throw.
  target_link_libraries(surd PRIVATE "-Wl,--push-state,--no-as-needed" stdc++ ${MIMALLOC} "-Wl,--pop-state")
endif()

add_library(surd_library SHARED src/library/surd.cpp)
add_library(surd::surd ALIAS surd_library)
set_target_properties(surd_library PROPERTIES OUTPUT_NAME surd EXPORT_NAME surd VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_include_directories(surd_library PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_compile_features(surd_library PUBLIC cxx_std_20)
target_compile_definitions(surd_library PRIVATE SURD_VERSION="${PROJECT_VERSION}")
target_link_libraries(surd_library PRIVATE surd_cli surd_warnings)

if(SURD_INSTALL)
  include(cmake/install.cmake)
endif()

if(SURD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
