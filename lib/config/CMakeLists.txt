find_package(tomlplusplus REQUIRED)

# TOML alone, for a program that has a file of its own and needs no driver.
lcdfb_library(document
  PREFIX config
  SOURCES document.cpp part_names.cpp value.cpp
  USES lcdfb::base
  PRIVATE tomlplusplus::tomlplusplus)
# It runs once, and its code then counts as resident.
target_compile_options(lcdfb_document PRIVATE $<$<CONFIG:Release>:-Os>)

lcdfb_library(config
  SOURCES addresses.cpp backlight.cpp backpack.cpp keypad.cpp lines.cpp load.cpp modules.cpp
          options.cpp pins.cpp print.cpp profile.cpp sharing.cpp wiring.cpp
  USES lcdfb::base lcdfb::controller lcdfb::document lcdfb::link lcdfb::pixel)

lcdfb_embed_folder(lcdfb_config ${PROJECT_SOURCE_DIR}/config/modules)
