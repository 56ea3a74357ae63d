lcdfb_test(man SOURCES man_test.cpp USES lcdfb::controller LABELS process commands)
target_compile_definitions(test_man PRIVATE COMPLETION="${PROJECT_BINARY_DIR}/completion.bash")
