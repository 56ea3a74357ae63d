pkg_check_modules(systemd REQUIRED IMPORTED_TARGET GLOBAL libsystemd)

lcdfb_library(event SOURCES loop.cpp minute_clock.cpp USES lcdfb::base PRIVATE PkgConfig::systemd)
