find_package(Catch2 2 REQUIRED)

add_library(test_main STATIC support/main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2 surd_core surd_warnings)
target_include_directories(test_main PUBLIC .)
target_compile_definitions(test_main PUBLIC CATCH_CONFIG_FAST_COMPILE SURD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Tests spend their time in the product and the provers, so they are compiled for a short build.
target_compile_options(test_main PUBLIC -O0)

# surd_test(FOLDER target...): one program from tests/FOLDER/*_test.cpp.
function(surd_test folder)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*_test.cpp")
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE test_main ${ARGN})
  add_test(NAME ${folder} COMMAND test_${folder})
endfunction()

# The generator of programs, for the tests that need it.
file(GLOB generator CONFIGURE_DEPENDS random/*.cpp)
list(FILTER generator EXCLUDE REGEX "_test\\.cpp$")
add_library(test_programs STATIC ${generator})
target_link_libraries(test_programs PUBLIC test_main surd_eval)

# What scripts/fuzz feeds. The tests run it on the seeds.
add_library(fuzz_targets STATIC fuzz/targets.cpp)
target_link_libraries(fuzz_targets PUBLIC surd_check PRIVATE surd_warnings)
target_include_directories(fuzz_targets PUBLIC .)
target_compile_definitions(fuzz_targets PRIVATE SURD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(CMAKE_CXX_FLAGS MATCHES "fuzzer")
  add_executable(fuzz fuzz/main.cpp)
  target_link_libraries(fuzz PRIVATE fuzz_targets surd_warnings -fsanitize=fuzzer)
endif()

surd_test(core)
surd_test(read surd_read surd_check)
surd_test(eval surd_eval surd_check)
surd_test(check surd_cli test_programs)
surd_test(tactics surd_check)
surd_test(random test_programs surd_read surd_check)
surd_test(differential surd_cli test_programs)
surd_test(transform surd_cli test_programs)
surd_test(provers surd_cli test_programs)
surd_test(cli surd_cli)
surd_test(audit surd_cli test_programs)
surd_test(c surd_cli test_programs)
surd_test(flow surd_cli test_programs)
surd_test(formats surd_cli test_programs fuzz_targets surd::surd)
# Some of its tests run the program itself, under limits and signals.
add_dependencies(test_formats surd)
target_compile_definitions(test_formats PRIVATE SURD_PROGRAM="$<TARGET_FILE:surd>")
surd_test(developments surd_cli test_programs)

add_test(NAME docs COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/docs/run" "$<TARGET_FILE:surd>")

if(SURD_INSTALL)
  add_test(NAME install COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/install/run" "${PROJECT_BINARY_DIR}" installed package)
endif()
