lcdfb_library(event SOURCES loop.cpp USES lcdfb::base PRIVATE PkgConfig::systemd)
