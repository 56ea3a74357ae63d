pkg_check_modules(systemd REQUIRED IMPORTED_TARGET GLOBAL libsystemd)

add_subdirectory(panel)
add_subdirectory(event)
add_subdirectory(varlink)
add_subdirectory(service)
