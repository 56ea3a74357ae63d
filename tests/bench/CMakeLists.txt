add_executable(lcdfb-bench EXCLUDE_FROM_ALL
  bus.cpp camera.cpp commands.cpp cpu.cpp footprint.cpp latency.cpp lcdproc.cpp luma.cpp main.cpp
  program.cpp status.cpp unchanged.cpp)
target_link_libraries(lcdfb-bench PRIVATE
  lcdfb::rig lcdfb::daemon lcdfb::lcdproc_rig lcdfb::protocol lcdfb::scaling)
target_compile_definitions(lcdfb-bench PRIVATE BENCH_LIBRARY_DIR="$<TARGET_FILE_DIR:lcdfb>")
add_dependencies(lcdfb-bench lcdfb lcdfb-lcdproc lcdfb-status lcdfbctl lcdfbd)
