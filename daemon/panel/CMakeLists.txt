lcdfb_library(panel USES lcdfb::config lcdfb::display)
