lcdfb_test(fbdev_usb SOURCES usb_test.cpp USES lcdfb::usb LABELS unit)
