add_subdirectory(preload)
add_subdirectory(i2c)

lcdfbctl_helper(run
  SOURCES
    console.cpp device.cpp environment.cpp mirror.cpp outcome.cpp reach.cpp run.cpp
    as/mismatch_check.cpp as/chosen_module.cpp as/emulated_module.cpp as/glass_view.cpp
    as/held_controls.cpp as/preloadable.cpp as/run_as.cpp
  USES lcdfb::i2c lcdfb::preload lcdfb::scaling lcdfb::screenshot lcdfb::simulation)
target_include_directories(lcdfbctl-run PRIVATE .)
