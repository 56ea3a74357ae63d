# The stand-in for /dev/i2c-N. It knows nothing of panels or of the command line.
lcdfb_library(i2c
  SOURCES bus.cpp bus_file.cpp frame_detector.cpp real_bus.cpp server.cpp
  USES lcdfb::base lcdfb::preload)
