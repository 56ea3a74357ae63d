option(LCDFB_FUZZERS "Build the libFuzzer targets, which needs Clang" OFF)
if(NOT LCDFB_FUZZERS)
  return()
endif()

add_custom_target(fuzzers)

# NAME_fuzzer.cpp, with its seeds in seeds/NAME, and the libraries that it needs.
function(lcdfb_fuzzer name)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(${name}_fuzzer PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_dependencies(fuzzers ${name}_fuzzer)
endfunction()

lcdfb_fuzzer(config lcdfb::config)
lcdfb_fuzzer(trace lcdfb::sim)
lcdfb_fuzzer(message lcdfb::api lcdfb::support)
lcdfb_fuzzer(lcdproc lcdfb::server)
lcdfb_fuzzer(terminal lcdfb::emulator)
lcdfb_fuzzer(picture lcdfb::codec lcdfb::scaling)
lcdfb_fuzzer(state lcdfb::panel lcdfb::support)
lcdfb_fuzzer(status lcdfb::daemon lcdfb::status lcdfb::support)
lcdfb_fuzzer(i2c lcdfb::i2c lcdfb::simulation)
lcdfb_fuzzer(usb lcdfb::usb)
lcdfb_fuzzer(text lcdfb::text)
lcdfb_fuzzer(psf lcdfb::font)
