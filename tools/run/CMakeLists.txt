add_subdirectory(preload)

lcdfbctl_helper(run
  SOURCES console.cpp device.cpp mirror.cpp reach.cpp run.cpp
  USES lcdfb::preload)
