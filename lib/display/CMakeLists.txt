lcdfb_library(display
  SOURCES character_shadow.cpp display.cpp graphic_shadow.cpp setup.cpp stored_picture.cpp
  USES lcdfb::controller)
