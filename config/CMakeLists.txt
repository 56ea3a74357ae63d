# The profiles are built in; these copies are there to be read and to start new ones from.
install(DIRECTORY examples modules DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdfb)

configure_file(install.cmake.in install-configuration.cmake @ONLY)
install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/install-configuration.cmake)
