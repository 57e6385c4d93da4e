# What `cmake --install` installs, and the Debian package of the same files.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# So that building the program is enough to install.
add_dependencies(surd surd_library)
add_custom_command(TARGET surd POST_BUILD VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:surd>" "-DVERSION=${PROJECT_VERSION}"
          "-DOUTPUT=${PROJECT_BINARY_DIR}/surd.1" -P "${PROJECT_SOURCE_DIR}/cmake/manual.cmake")
set_property(TARGET surd APPEND PROPERTY LINK_DEPENDS "${PROJECT_SOURCE_DIR}/cmake/manual.cmake")

install(TARGETS surd)
install(TARGETS surd_library EXPORT surd INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/surd TYPE INCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/surd.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN "build*" EXCLUDE)
# The program has its own copies. These are for the tactics, which need no surd.
install(DIRECTORY coq pvs DESTINATION "${CMAKE_INSTALL_DATADIR}/surd"
        FILES_MATCHING REGEX "(\\.v|\\.pvs|\\.lisp|/_CoqProject|/pvs-strategies)$" PATTERN pvsbin EXCLUDE)

# The library's interface has only standard types, so its users need to find nothing else.
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/surd")
install(EXPORT surd NAMESPACE surd:: FILE surdConfig.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(surdConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES "${PROJECT_BINARY_DIR}/surdConfigVersion.cmake" DESTINATION "${package_folder}")

if(top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The surd project" CACHE STRING "The maintainer of the package")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "removes square roots and divisions from the tests of programs")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "surd rewrites PVS and Coq definitions so that every test can be computed
exactly, and writes proofs that nothing has changed. It also preprocesses
SMT-LIB and Yices scripts.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coq, z3, cvc5")
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
