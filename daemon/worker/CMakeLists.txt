lcdfb_library(worker
  SOURCES backlight.cpp bus_lock.cpp controls.cpp hardware.cpp logging_board.cpp
          panel_driver.cpp pixel_shift.cpp setup.cpp worker.cpp
  USES lcdfb::config lcdfb::display lcdfb::kernel lcdfb::keypad lcdfb::screenshot
       lcdfb::simulation Threads::Threads atomic) # ARMv6 has no 64-bit atomic instructions.
