find_package(CLI11 REQUIRED)

foreach(library varlink keypad worker state panel api)
  add_subdirectory(${library})
endforeach()

lcdfb_library(daemon
  SOURCES daemon.cpp runtime_folder.cpp systemd_notifier.cpp
  USES lcdfb::api
  PRIVATE PkgConfig::systemd)

add_executable(lcdfbd main.cpp)
target_link_libraries(lcdfbd PRIVATE lcdfb::daemon CLI11::CLI11)
add_dependencies(programs lcdfbd)
install(TARGETS lcdfbd)
install(FILES ${PROJECT_SOURCE_DIR}/lib/protocol/org.lcdfb.Display.varlink
        DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdfb)

# All of the daemon's code counts as resident, so what runs seldom or only calls the kernel is
# compiled for size.
foreach(target lcdfbd lcdfb_api lcdfb_config lcdfb_controller lcdfb_daemon lcdfb_event lcdfb_kernel
               lcdfb_keypad lcdfb_panel lcdfb_screenshot lcdfb_sim lcdfb_simulation lcdfb_state
               lcdfb_varlink lcdfb_worker)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
endforeach()

# The table of relocations is resident too, and newer linkers can pack it.
include(CheckLinkerFlag)
check_linker_flag(CXX "LINKER:--fatal-warnings,-z,pack-relative-relocs" LCDFB_CAN_PACK_RELOCATIONS)
if(LCDFB_CAN_PACK_RELOCATIONS)
  target_link_options(lcdfbd PRIVATE $<$<CONFIG:Release>:LINKER:-z,pack-relative-relocs>)
endif()
