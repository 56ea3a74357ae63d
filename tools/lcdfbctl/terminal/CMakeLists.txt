lcdfb_library(terminal
  SOURCES key_decoder.cpp preview.cpp terminal.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE lcdfb::scaling)

# Only for the type Screenshot. Linking that library would bring toml++ within reach of lcdfbctl.
target_include_directories(lcdfb_terminal
  PUBLIC $<TARGET_PROPERTY:lcdfb_screenshot,INTERFACE_INCLUDE_DIRECTORIES>)
