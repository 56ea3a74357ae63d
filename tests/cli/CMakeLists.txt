lcdfb_test(render
  SOURCES key_decoder_test.cpp preview_test.cpp stream_test.cpp
          ${PROJECT_SOURCE_DIR}/tools/lcdfbctl/commands/text/stream.cpp
  USES lcdfb::terminal lcdfb::text
  LABELS unit)
target_include_directories(test_render PRIVATE ${PROJECT_SOURCE_DIR}/tools/lcdfbctl/commands)

lcdfb_test(cli
  SOURCES codec_test.cpp commands_test.cpp drawing_test.cpp helpers_test.cpp
          hold_test.cpp oled_test.cpp placing_test.cpp recipes_test.cpp replay_test.cpp restart_test.cpp
          setup_test.cpp simulator_test.cpp text_test.cpp tune_test.cpp watch_test.cpp
  USES lcdfb::client lcdfb::codec lcdfb::controller lcdfb::drawing
  LABELS process commands)
target_compile_definitions(test_cli PRIVATE LCDFB_PIXBUF="$<TARGET_FILE:lcdfbctl-pixbuf>")
