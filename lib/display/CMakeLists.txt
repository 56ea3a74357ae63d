lcdfb_library(display
  SOURCES character_shadow.cpp display.cpp graphic_shadow.cpp
  USES lcdfb::controller)
