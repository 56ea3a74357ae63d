pkg_check_modules(systemd REQUIRED IMPORTED_TARGET GLOBAL libsystemd)
find_package(CLI11 REQUIRED)

add_subdirectory(panel)
add_subdirectory(event)
add_subdirectory(varlink)
add_subdirectory(service)

add_executable(lcdfbd main.cpp)
target_link_libraries(lcdfbd PRIVATE lcdfb::service CLI11::CLI11)
add_dependencies(programs lcdfbd)
install(TARGETS lcdfbd)
install(FILES ${PROJECT_SOURCE_DIR}/lib/protocol/org.lcdfb.Display.varlink
        DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdfb)
