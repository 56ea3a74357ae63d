lcdfb_library(keypad
  SOURCES button.cpp decoder.cpp encoder.cpp reader.cpp
  USES lcdfb::config lcdfb::kernel Threads::Threads)
