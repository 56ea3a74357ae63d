find_package(CLI11 REQUIRED)

add_subdirectory(usb)

add_executable(lcdfb-fbdev main.cpp modules.cpp output.cpp privileges.cpp service.cpp vhci.cpp)
target_link_libraries(lcdfb-fbdev PRIVATE
  CLI11::CLI11 PkgConfig::systemd lcdfb::event lcdfb::lcdfb lcdfb::usb)
target_link_options(lcdfb-fbdev PRIVATE LINKER:--as-needed)
add_dependencies(programs lcdfb-fbdev)

# Outside /usr, the loader may not look where liblcdfb is installed.
if(NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr")
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(lcdfb-fbdev PROPERTIES INSTALL_RPATH "$ORIGIN/${libraries}")
endif()
install(TARGETS lcdfb-fbdev)
