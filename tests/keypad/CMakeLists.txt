lcdfb_test(keypad SOURCES decoder_test.cpp reader_test.cpp
  USES lcdfb::rig lcdfb::worker LABELS unit threads)
