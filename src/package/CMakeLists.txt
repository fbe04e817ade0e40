# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

install(TARGETS bwopt_program)
install(TARGETS bwopt EXPORT bwopt INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/bwopt TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/cases DESTINATION ${CMAKE_INSTALL_DATADIR}/bwopt)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/LICENSE
        TYPE DOC)
install(FILES completion.bash RENAME bwopt DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The program finds its library, and the pkg-config file its prefix, wherever the tree is put.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(bwopt_program PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(bwopt.pc.in bwopt.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bwopt.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(cmake_files ${CMAKE_INSTALL_LIBDIR}/cmake/bwopt)
write_basic_package_version_file(bwopt-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT bwopt FILE bwopt-config.cmake NAMESPACE bwopt:: DESTINATION ${cmake_files})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bwopt-config-version.cmake DESTINATION ${cmake_files})

# These two come from the program itself, so a cross build goes without them.
if(NOT CMAKE_CROSSCOMPILING)
  set(program ${PROJECT_BINARY_DIR}/bwopt)
  set(here ${CMAKE_CURRENT_BINARY_DIR})
  install(CODE "
    execute_process(COMMAND [[${CMAKE_COMMAND}]] [[-DPROGRAM=${program}]] [[-DOUTPUT=${here}/bwopt.1]]
                            -DVERSION=${PROJECT_VERSION} -P [[${CMAKE_CURRENT_SOURCE_DIR}/man.cmake]])
    execute_process(COMMAND [[${program}]] schema OUTPUT_FILE [[${here}/case.schema.json]])")
  install(FILES ${here}/bwopt.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${here}/case.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/bwopt)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bwopt project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
list(JOIN loaded_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
include(CPack)
