pkg_check_modules(vterm REQUIRED IMPORTED_TARGET vterm)

lcdfb_library(emulator
  SOURCES emulator.cpp output_filter.cpp
  USES lcdfb::base lcdfb::drawing lcdfb::text
  PRIVATE PkgConfig::vterm)
