lcdfb_library(pixel
  SOURCES format.cpp orientation.cpp packing.cpp quantise.cpp
  USES lcdfb::base)
