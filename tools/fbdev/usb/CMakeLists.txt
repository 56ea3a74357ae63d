lcdfb_library(usb SOURCES descriptors.cpp gud.cpp usbip.cpp USES lcdfb::base lcdfb::pixel)
