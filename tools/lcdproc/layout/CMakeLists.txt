lcdfb_library(layout SOURCES draw.cpp widget.cpp USES lcdfb::base lcdfb::drawing)
