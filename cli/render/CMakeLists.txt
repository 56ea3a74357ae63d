lcdfb_library(render
  SOURCES fit.cpp
  USES lcdfb::base lcdfb::pixel)
