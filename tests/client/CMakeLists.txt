lcdfb_test(client SOURCES library_test.cpp run_test.cpp USES lcdfb::lcdfb LABELS process)
target_compile_definitions(test_client PRIVATE FB_PROBE="$<TARGET_FILE:fb_probe>")

# Stands for other people's programs, so it has no sanitizer either.
add_executable(fb_probe fb_probe.c)
target_compile_options(fb_probe PRIVATE -fno-sanitize=all)
target_link_options(fb_probe PRIVATE -fno-sanitize=all)
set_target_properties(fb_probe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(test_client fb_probe)

add_test(NAME client_abi
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/abi.sh $<TARGET_FILE:lcdfb> ${CMAKE_C_COMPILER}
          ${CMAKE_CXX_COMPILER})
set_tests_properties(client_abi PROPERTIES LABELS process)

# installed.sh runs the examples. Here they meet the project's warnings and lint.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples)
