lcdfb_library(pixel USES lcdfb::base)
