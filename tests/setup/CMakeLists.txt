# Not `unit`: it parses every wiring, which takes long under qemu-user.
lcdfb_test(setup SOURCES setup_test.cpp status_service_test.cpp USES lcdfb::setup)
