lcdfb_library(controller
  SOURCES chips.cpp profile.cpp
  USES lcdfb::link lcdfb::pixel lcdfb::plan lcdfb::text)
