lcdfb_library(display USES lcdfb::controller)
