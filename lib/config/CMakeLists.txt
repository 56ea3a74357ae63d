find_package(tomlplusplus REQUIRED)

lcdfb_library(config
  SOURCES backlight.cpp document.cpp encoding.cpp load.cpp modules.cpp options.cpp pins.cpp
          print.cpp profile.cpp sharing.cpp simulation.cpp value.cpp wiring.cpp
  USES lcdfb::base lcdfb::controller lcdfb::link lcdfb::pixel lcdfb::sim
  PRIVATE tomlplusplus::tomlplusplus)

# A controller's name stands for the first of its modules in this list.
set(modules
  G126CLGFGLW6WTCCXAL1 G128ALFGSW6WTC3XAM MI160160L-G BG12864B MS-10-2004F
  st7567-128x64 st7528-160x100 st7529-240x128 st7920-192x32
  hd44780-16x2 hd44780-16x4 hd44780-20x4)

set(rows "")
foreach(module IN LISTS modules)
  lcdfb_embed(lcdfb_config ${PROJECT_SOURCE_DIR}/config/modules/${module}.toml)
  string(APPEND rows "{\"${module}\",\n#include \"${module}.toml.inc\"\n},\n")
endforeach()
file(CONFIGURE OUTPUT embedded/modules.inc CONTENT "${rows}" @ONLY)
