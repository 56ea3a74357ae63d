lcdfb_library(screenshot SOURCES screenshot.cpp USES lcdfb::display lcdfb::sim)
