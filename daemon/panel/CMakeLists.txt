lcdfb_library(panel
  SOURCES backlight.cpp glass.cpp hardware.cpp scene.cpp turns.cpp worker.cpp
  USES lcdfb::config lcdfb::display lcdfb::kernel lcdfb::screenshot Threads::Threads
       atomic) # ARMv6 has no 64-bit atomic instructions.
