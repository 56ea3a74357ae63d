lcdfb_library(sim USES lcdfb::port)
