include(environment.cmake)

add_test(NAME python
  COMMAND ${PYTHON} -W error::ResourceWarning -m unittest discover -p *_test.py
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
# A warning in a finaliser is only printed, whatever -W says. These tests need nothing that
# `./run test` does not install, so none may be skipped.
set_tests_properties(python PROPERTIES LABELS process TIMEOUT 600 ENVIRONMENT "${environment}"
                     FAIL_REGULAR_EXPRESSION "ResourceWarning;skipped=")
add_dependencies(tests_process programs lcdfb)
