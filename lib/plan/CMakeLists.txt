lcdfb_library(plan USES lcdfb::base)
