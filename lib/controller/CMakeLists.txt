lcdfb_library(controller USES lcdfb::link lcdfb::pixel lcdfb::plan lcdfb::text)
