add_subdirectory(usb)

add_executable(lcdfb-fbdev main.cpp modules.cpp output.cpp privileges.cpp service.cpp vhci.cpp)
target_link_libraries(lcdfb-fbdev PRIVATE PkgConfig::systemd lcdfb::event lcdfb::program lcdfb::usb)
lcdfb_install_client(lcdfb-fbdev)
