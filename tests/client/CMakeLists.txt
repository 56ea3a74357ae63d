lcdfb_test(client
  SOURCES controls_test.cpp examples_test.cpp keys_test.cpp library_test.cpp programs_test.cpp
          run_test.cpp upsets_test.cpp wait_test.cpp
  USES lcdfb::lcdfb
  LABELS process commands)
target_compile_definitions(test_client PRIVATE
  CLOCK_EXAMPLE="$<TARGET_FILE:clock>"
  MONITOR_EXAMPLE="$<TARGET_FILE:monitor>"
  VOLUME_EXAMPLE="$<TARGET_FILE:volume>"
  FB_PROBE="$<TARGET_FILE:fb_probe>"
  STATIC_PROGRAM="$<TARGET_FILE:static_program>"
  XORG_CONF="${PROJECT_SOURCE_DIR}/examples/xorg.conf")

# They stand for other people's programs, so they have no sanitizer either.
foreach(program fb_probe static_program)
  add_executable(${program} ${program}.c)
  target_compile_options(${program} PRIVATE -fno-sanitize=all)
  target_link_options(${program} PRIVATE -fno-sanitize=all)
  set_target_properties(${program} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_dependencies(test_client ${program})
endforeach()
target_link_options(static_program PRIVATE -static)
# It calls the C library's plain functions, where our own programs call the 64-bit ones.
target_compile_options(fb_probe PRIVATE -U_FILE_OFFSET_BITS -U_TIME_BITS)
# Not every linker can bind a call to an old version of a symbol.
target_link_options(fb_probe PRIVATE -fuse-ld=bfd)

add_test(NAME client_abi
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/abi.sh lcdfb $<TARGET_FILE:lcdfb> ${CMAKE_C_COMPILER}
          ${CMAKE_CXX_COMPILER})
set_tests_properties(client_abi PROPERTIES LABELS process)

# The examples are built here with the project's warnings and lint. installed.sh builds them as a
# user would.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples)
add_dependencies(test_client clock monitor volume)
if(TARGET gauge)
  target_compile_definitions(test_client PRIVATE GAUGE_EXAMPLE="$<TARGET_FILE:gauge>")
  add_dependencies(test_client gauge)
else()
  target_compile_definitions(test_client PRIVATE GAUGE_EXAMPLE="")
endif()
