add_library(daemon_test_client STATIC client.cpp)
target_link_libraries(daemon_test_client PUBLIC lcdfb::support lcdfb::protocol)

lcdfb_test(daemon
  SOURCES bottom_layer_test.cpp framebuffer_test.cpp glass_care_test.cpp holds_test.cpp
          keys_test.cpp life_test.cpp methods_test.cpp reload_test.cpp restart_test.cpp
          state_test.cpp text_file_test.cpp untrusted_test.cpp
  USES daemon_test_client lcdfb::kernel
  LABELS process threads)

add_executable(lcdfb-soak soak.cpp)
target_link_libraries(lcdfb-soak PRIVATE daemon_test_client)
set_target_properties(lcdfb-soak PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(lcdfb-soak lcdfbd)
add_dependencies(tests_process lcdfb-soak)
add_test(NAME soak COMMAND lcdfb-soak 5000)
set_tests_properties(soak PROPERTIES LABELS process TIMEOUT 600)
