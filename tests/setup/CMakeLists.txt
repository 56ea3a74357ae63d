# Not `unit`: it parses every wiring, which takes long under qemu-user.
lcdfb_test(setup SOURCES setup_test.cpp status_service_test.cpp USES lcdfb::setup)

# The wiring diagrams in docs/modules must be what the generator draws today.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME wiring_diagrams
  COMMAND ${PYTHON} -B ${PROJECT_SOURCE_DIR}/docs/pictures/wiring.py
          --check --lcdfbctl $<TARGET_FILE:lcdfbctl>)
set_tests_properties(wiring_diagrams PROPERTIES LABELS process TIMEOUT 600)
add_dependencies(tests_process programs)
