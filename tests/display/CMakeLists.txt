lcdfb_test(display SOURCES boards_test.cpp controls_test.cpp wirings_test.cpp
  USES lcdfb::rig LABELS unit)
lcdfb_test(faults SOURCES faults_test.cpp USES lcdfb::rig)
lcdfb_test(cost SOURCES allocation_test.cpp cost_test.cpp USES lcdfb::rig)
