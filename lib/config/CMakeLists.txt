find_package(tomlplusplus REQUIRED)

lcdfb_library(config
  SOURCES addresses.cpp backlight.cpp backpack.cpp document.cpp keypad.cpp lines.cpp load.cpp
          modules.cpp options.cpp pins.cpp print.cpp profile.cpp sharing.cpp value.cpp wiring.cpp
  USES lcdfb::base lcdfb::controller lcdfb::link lcdfb::pixel
  PRIVATE tomlplusplus::tomlplusplus)

lcdfb_embed_folder(lcdfb_config ${PROJECT_SOURCE_DIR}/config/modules)
