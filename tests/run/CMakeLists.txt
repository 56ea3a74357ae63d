lcdfb_test(i2c
  SOURCES bus_file_test.cpp frame_detector_test.cpp
  USES lcdfb::i2c
  LABELS unit)

lcdfb_test(run_as
  SOURCES character_test.cpp graphic_test.cpp modules_test.cpp reach_test.cpp
  USES lcdfb::config lcdfb::rig nlohmann_json::nlohmann_json
  LABELS process commands)
target_include_directories(test_run_as PRIVATE ..)
target_compile_definitions(test_run_as PRIVATE
  OLED_PROGRAM="$<TARGET_FILE:oled_program>"
  STATIC_PROGRAM="$<TARGET_FILE:static_program>")

# It stands for somebody else's program, so it has no sanitizer.
add_executable(oled_program programs/oled.c)
target_compile_options(oled_program PRIVATE -fno-sanitize=all)
target_link_options(oled_program PRIVATE -fno-sanitize=all)
target_link_libraries(oled_program PRIVATE Threads::Threads)
set_target_properties(oled_program PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(test_run_as oled_program static_program)
