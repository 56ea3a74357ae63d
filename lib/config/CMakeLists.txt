lcdfb_library(config USES lcdfb::controller)
