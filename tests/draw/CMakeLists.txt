lcdfb_test(draw
  SOURCES font_test.cpp layout_test.cpp test_card_test.cpp
  USES lcdfb::drawing
  LABELS unit)
