# surd_layer(NAME FOLDER [USES layer...] [LIBRARIES target...])
#
# One static library per layer. A layer's headers are reached as "NAME/header.hpp" through a link that only the
# layers which name it under USES have on their include path, so a wrong dependency does not compile.
function(surd_layer name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "USES;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/*.cpp")
  set(root "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${root}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${root}/${name}" SYMBOLIC)
  list(TRANSFORM arg_USES PREPEND surd_)
  add_library(surd_${name} STATIC ${sources})
  target_include_directories(surd_${name} PUBLIC "${root}")
  target_link_libraries(surd_${name} PUBLIC ${arg_USES} ${arg_LIBRARIES} PRIVATE surd_warnings)
endfunction()
