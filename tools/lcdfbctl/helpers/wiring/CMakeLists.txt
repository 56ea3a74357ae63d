add_subdirectory(doctor)
add_subdirectory(setup)

lcdfb_plugin(wiring
  SOURCES ../../commands/plugins/wiring.cpp doctor.cpp setup.cpp tune.cpp
  USES lcdfb_commands lcdfb::config lcdfb::doctor lcdfb::setup)
