find_package(CLI11 REQUIRED)

add_subdirectory(codec)
add_subdirectory(doctor)
add_subdirectory(render)

add_executable(lcdfbctl
  canvas.cpp
  client.cpp
  command.cpp
  controls.cpp
  doctor.cpp
  fitting.cpp
  main.cpp
  picture_file.cpp
  play.cpp
  replay.cpp
  reports.cpp
  run.cpp
  run_child.cpp
  run_device.cpp
  screenshot.cpp
  show.cpp
  terminal.cpp
  text.cpp
  tune.cpp
  wait.cpp
  watch.cpp)
target_link_libraries(lcdfbctl PRIVATE
  CLI11::CLI11 lcdfb::codec lcdfb::config lcdfb::doctor lcdfb::preload lcdfb::protocol lcdfb::render
  lcdfb::screenshot)
add_dependencies(programs lcdfbctl)

install(TARGETS lcdfbctl)
foreach(program lcdfbctl lcdfbd)
  install(FILES completion.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
