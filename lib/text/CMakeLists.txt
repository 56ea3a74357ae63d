lcdfb_library(text USES lcdfb::base)
