# lcdfb_library(NAME SOURCES ... [USES ...] [PRIVATE ...] [PREFIX ...])
#
# The current folder as the static library lcdfb::NAME, included as "PREFIX/header.hpp". The prefix
# is NAME by default. Each library gets an include root of its own, so it sees only the headers of
# its USES, and of theirs.
function(lcdfb_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PREFIX" "SOURCES;USES;PRIVATE")
  if(NOT arg_PREFIX)
    set(arg_PREFIX ${name})
  endif()
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${arg_PREFIX} SYMBOLIC)

  if(arg_SOURCES)
    add_library(lcdfb_${name} STATIC ${arg_SOURCES})
    target_include_directories(lcdfb_${name} PUBLIC ${root})
    target_link_libraries(lcdfb_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
  else()
    add_library(lcdfb_${name} INTERFACE)
    target_include_directories(lcdfb_${name} INTERFACE ${root})
    target_link_libraries(lcdfb_${name} INTERFACE ${arg_USES})
  endif()
  add_library(lcdfb::${name} ALIAS lcdfb_${name})
endfunction()

# lcdfb_add_part(PART FOLDER)
#
# Adds FOLDER if the option of that part is on. What the folder installs is the component PART.
function(lcdfb_add_part part folder)
  string(TOUPPER LCDFB_WITH_${part} option)
  if(${option})
    set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME ${part})
    add_subdirectory(${folder})
  endif()
endfunction()

# lcdfb_test(NAME SOURCES ... [USES ...] [LABELS ...])
#
# The GoogleTest program test_NAME. Labels: `unit` runs in one process, also under qemu-user;
# `process` starts the real programs; `commands` also runs on an installed, optimised copy of them;
# `threads` also runs under ThreadSanitizer.
function(lcdfb_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;LABELS")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE lcdfb::support GTest::gmock_main ${arg_USES})
  set_target_properties(test_${name} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 600)

  # One target a label, so that a preset builds no more than it runs.
  foreach(label IN LISTS arg_LABELS)
    add_dependencies(tests_${label} test_${name})
  endforeach()
  if(process IN_LIST arg_LABELS)
    add_dependencies(test_${name} programs)
  endif()
endfunction()

# lcdfb_embed(TARGET FILE): makes FILE's text available to TARGET as the raw string literal that
# `#include "FILE.inc"` expands to.
function(lcdfb_embed target file)
  cmake_path(ABSOLUTE_PATH file)
  cmake_path(GET file FILENAME name)
  file(READ ${file} text)
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()

# lcdfb_embed_folder(TARGET FOLDER): `#include "FOLDER.inc"` expands to a row {name, text} for each
# TOML file in it.
function(lcdfb_embed_folder target folder)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.toml)
  set(rows "")
  foreach(file IN LISTS files)
    cmake_path(GET file STEM LAST_ONLY name)
    lcdfb_embed(${target} ${file})
    string(APPEND rows "{\"${name}\",\n#include \"${name}.toml.inc\"\n},\n")
  endforeach()
  cmake_path(GET folder FILENAME name)
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "${rows}" @ONLY)
endfunction()

# Everything that a test may start.
add_custom_target(programs)
