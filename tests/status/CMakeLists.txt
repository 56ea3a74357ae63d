lcdfb_test(status SOURCES host_test.cpp settings_test.cpp USES lcdfb::status LABELS unit)

add_executable(status_on_board on_board.cpp)
target_link_libraries(status_on_board PRIVATE lcdfb::status)
set_target_properties(status_on_board PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

lcdfb_test(status_program
  SOURCES probe_test.cpp program_test.cpp screen_test.cpp
  USES lcdfb::status
  LABELS process)
target_compile_definitions(test_status_program PRIVATE ON_BOARD="$<TARGET_FILE:status_on_board>")
add_dependencies(test_status_program status_on_board)
