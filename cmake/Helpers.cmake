# lcdfbctl's helper programs, and the files that they look for beside themselves.
set(LCDFB_HELPERS ${CMAKE_INSTALL_LIBEXECDIR}/lcdfb)
set(LCDFB_HELPERS_BUILT ${PROJECT_BINARY_DIR}/libexec/lcdfb)

# lcdfbctl_add_main(TARGET HELPER): gives TARGET the main file, and with it the commands that the
# table there assigns to HELPER. That is empty for lcdfbctl itself.
function(lcdfbctl_add_main target helper)
  file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/lcdfb)
  file(RELATIVE_PATH built ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${LCDFB_HELPERS_BUILT})
  target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tools/lcdfbctl/main.cpp)
  target_compile_definitions(${target} PRIVATE
    LCDFB_HELPER="${helper}"
    LCDFB_INSTALLED_HELPERS="${installed}/"
    LCDFB_BUILT_HELPERS="${built}/")
  target_link_libraries(${target} PRIVATE lcdfb::parser)
  target_link_options(${target} PRIVATE LINKER:--as-needed)
endfunction()

# lcdfbctl_helper(NAME [REPLACES HELPER] [SOURCES ...] [USES ...]): the helper program lcdfbctl-NAME.
# It has the commands that the table assigns to NAME, or those of the helper that it replaces.
function(lcdfbctl_helper name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "REPLACES" "SOURCES;USES")
  if(NOT arg_REPLACES)
    set(arg_REPLACES ${name})
  endif()
  set(target lcdfbctl-${name})
  add_executable(${target} ${arg_SOURCES})
  lcdfbctl_add_main(${target} ${arg_REPLACES})
  target_link_libraries(${target} PRIVATE ${arg_USES})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${LCDFB_HELPERS_BUILT})
  add_dependencies(lcdfbctl ${target})
  install(TARGETS ${target} DESTINATION ${LCDFB_HELPERS})
endfunction()
