# Sets PYTHON, and the `environment` in which it uses this build's package and library.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)

set(environment
  PYTHONPATH=${PROJECT_SOURCE_DIR}/lib/python
  PYTHONDONTWRITEBYTECODE=1
  LD_LIBRARY_PATH=$<TARGET_FILE_DIR:lcdfb>
  LCDFB_TEST_PROGRAMS=$<TARGET_FILE_DIR:lcdfbd>)

# Python has no sanitizer, so the runtime that liblcdfb needs must be loaded before it starts.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*address")
  set(runtime libasan.so)
  if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    string(REGEX REPLACE "^armv.*" armhf architecture ${CMAKE_SYSTEM_PROCESSOR})
    set(runtime libclang_rt.asan-${architecture}.so)
  endif()
  foreach(library ${runtime} libstdc++.so)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${library}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(APPEND preload ${path} :)
  endforeach()
  list(APPEND environment LD_PRELOAD=${preload} ASAN_OPTIONS=detect_leaks=0)
endif()
