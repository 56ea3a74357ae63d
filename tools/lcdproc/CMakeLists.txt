pkg_check_modules(evdev REQUIRED IMPORTED_TARGET GLOBAL libevdev)
find_package(CLI11 REQUIRED)

foreach(library layout menu server keys)
  add_subdirectory(${library})
endforeach()

add_executable(lcdfb-lcdproc
  connection.cpp listener.cpp main.cpp output.cpp panel_view.cpp service.cpp)
target_link_libraries(lcdfb-lcdproc PRIVATE
  CLI11::CLI11 PkgConfig::systemd lcdfb::client lcdfb::event lcdfb::keys
  lcdfb::server)
target_link_options(lcdfb-lcdproc PRIVATE LINKER:--as-needed)
add_dependencies(programs lcdfb-lcdproc)
install(TARGETS lcdfb-lcdproc)
