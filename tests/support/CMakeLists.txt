lcdfb_library(support
  SOURCES daemon.cpp files.cpp process.cpp
  USES lcdfb::base lcdfb::pixel GTest::gmock)
target_compile_definitions(lcdfb_support PUBLIC
  LCDFB_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
  LCDFB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
