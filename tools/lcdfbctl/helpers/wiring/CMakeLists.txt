add_subdirectory(doctor)
add_subdirectory(setup)

lcdfbctl_helper(wiring
  SOURCES doctor.cpp setup.cpp tune.cpp
  USES lcdfb::config lcdfb::doctor lcdfb::setup)
