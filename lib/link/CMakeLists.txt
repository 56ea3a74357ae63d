lcdfb_library(link USES lcdfb::port)
