add_subdirectory(doctor)
add_subdirectory(setup)

lcdfbctl_helper(wiring
  SOURCES doctor.cpp setup.cpp tune.cpp
  USES lcdfb::config lcdfb::doctor lcdfb::setup)

# `setup` offers lcdfb-status only if it is there.
file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_LIBEXECDIR}/lcdfb ${CMAKE_INSTALL_FULL_BINDIR})
file(RELATIVE_PATH built ${LCDFB_HELPERS_BUILT} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
target_compile_definitions(lcdfbctl-wiring PRIVATE
  LCDFB_INSTALLED_PROGRAMS="${installed}/"
  LCDFB_BUILT_PROGRAMS="${built}/")
