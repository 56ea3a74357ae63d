add_subdirectory(emulator)

lcdfbctl_helper(term
  SOURCES keys.cpp program.cpp term.cpp view.cpp
  USES lcdfb::emulator)
