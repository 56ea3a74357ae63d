lcdfb_library(plan
  SOURCES changes.cpp scroll.cpp spans.cpp windows.cpp
  USES lcdfb::pixel)
