lcdfb_library(doctor
  SOURCES access.cpp bus.cpp examine.cpp i2c.cpp lines.cpp
  USES lcdfb::config lcdfb::kernel)
