set(helper ${PROJECT_SOURCE_DIR}/tools/lcdfbctl/helpers/term)

lcdfb_test(emulator
  SOURCES emulator_test.cpp keys_test.cpp painter_test.cpp ${helper}/keys.cpp
  USES lcdfb::emulator
  LABELS unit)
target_include_directories(test_emulator PRIVATE ${helper})

lcdfb_test(term
  SOURCES command_test.cpp programs_test.cpp
  USES lcdfb::emulator
  LABELS process commands)
target_include_directories(test_term PRIVATE ${PROJECT_SOURCE_DIR}/tests)
