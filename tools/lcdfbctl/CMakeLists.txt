add_executable(lcdfbctl
  commands/clear.cpp
  commands/controls.cpp
  commands/cursor.cpp
  commands/fault.cpp
  commands/keys.cpp
  commands/list.cpp
  commands/pattern.cpp
  commands/reinit.cpp
  commands/stats.cpp
  commands/status.cpp
  commands/text.cpp
  commands/bar.cpp
  commands/graph.cpp
  commands/icon.cpp
  commands/grid.cpp
  commands/watch.cpp
  commands/text/stream.cpp)
lcdfbctl_add_main(lcdfbctl "")
target_link_libraries(lcdfbctl PRIVATE lcdfb::controller lcdfb::font lcdfb::text)
add_dependencies(programs lcdfbctl)

# Loading libstdc++ would cost as much as all the rest of a command. The sanitizers need it shared.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_library(lcdfb_static_fmt OBJECT static_fmt.cpp)
  target_link_libraries(lcdfb_static_fmt PRIVATE fmt::fmt-header-only)
  # Without inlining, each of fmt's functions is there for the other files to call.
  target_compile_options(lcdfb_static_fmt PRIVATE -O1 -fno-inline)
  set_target_properties(lcdfb_static_fmt PROPERTIES CXX_STANDARD 17)
  target_sources(lcdfbctl PRIVATE $<TARGET_OBJECTS:lcdfb_static_fmt>)
  target_link_options(lcdfbctl PRIVATE -static-libstdc++)

  # Whole, so that its place among the libraries does not matter.
  find_library(UTF8PROC_ARCHIVE libutf8proc.a)
  if(UTF8PROC_ARCHIVE)
    target_link_libraries(lcdfbctl PRIVATE -Wl,--whole-archive ${UTF8PROC_ARCHIVE}
                                           -Wl,--no-whole-archive)
  endif()
endif()

add_subdirectory(parser)
add_subdirectory(terminal)

# What the commands share, in lcdfbctl and in its helpers.
add_library(lcdfb_commands STATIC
  commands/common/area.cpp
  commands/common/canvas.cpp
  commands/common/child.cpp
  commands/common/command.cpp
  commands/common/own_files.cpp
  commands/common/pseudo_terminal.cpp
  commands/common/report.cpp
  commands/text/font_warnings.cpp commands/text/style.cpp)
target_include_directories(lcdfb_commands PUBLIC commands)
target_link_libraries(lcdfb_commands PUBLIC lcdfb::client lcdfb::drawing lcdfb::terminal)

add_subdirectory(helpers/pictures)
lcdfb_add_part(term helpers/term)
add_subdirectory(helpers/wiring)

# The completion offers the controllers of the profiles and the interfaces of the examples.
file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/*/*.toml)
foreach(key controller interface)
  foreach(sample IN LISTS samples)
    file(STRINGS ${sample} line REGEX "^${key} = ")
    list(APPEND ${key}_names ${line})
  endforeach()
  list(TRANSFORM ${key}_names REPLACE "^[^\"]*\"([^\"]*)\".*" "\\1")
  list(REMOVE_DUPLICATES ${key}_names)
  list(JOIN ${key}_names " " ${key}_names)
endforeach()
configure_file(completion.bash ${PROJECT_BINARY_DIR}/completion.bash @ONLY)

install(TARGETS lcdfbctl)
foreach(program lcdfbctl lcdfbd)
  install(FILES ${PROJECT_BINARY_DIR}/completion.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
