lcdfb_test(config
  SOURCES keypad_test.cpp load_test.cpp pins_test.cpp refusal_test.cpp sharing_test.cpp
          shipped_test.cpp spelling_test.cpp
  USES lcdfb::config lcdfb::simulation
  LABELS unit)
target_compile_definitions(test_config PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
