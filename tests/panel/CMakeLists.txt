lcdfb_test(panel
  SOURCES backlight_test.cpp scene_test.cpp schedule_test.cpp session_test.cpp worker_test.cpp
  USES lcdfb::api lcdfb::rig LABELS unit threads)
