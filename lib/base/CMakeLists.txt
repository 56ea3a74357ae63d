lcdfb_library(base
  SOURCES decoder.cpp error.cpp file.cpp log.cpp mapping.cpp names.cpp poll.cpp poller.cpp text_file.cpp
          unicode.cpp
  USES fmt::fmt)
target_compile_definitions(lcdfb_base PUBLIC LCDFB_VERSION="${PROJECT_VERSION}")
