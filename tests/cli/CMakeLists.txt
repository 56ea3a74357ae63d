lcdfb_test(render
  SOURCES fit_test.cpp preview_test.cpp test_card_test.cpp text_test.cpp
  USES lcdfb::render
  LABELS unit)

lcdfb_test(cli
  SOURCES codec_test.cpp commands_test.cpp drawing_test.cpp replay_test.cpp terminal_test.cpp
  USES lcdfb::codec lcdfb::render
  LABELS process)
