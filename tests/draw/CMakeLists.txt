lcdfb_test(draw
  SOURCES font_test.cpp layout_test.cpp test_card_test.cpp
  USES lcdfb::drawing
  LABELS unit)

add_test(NAME draw_abi
  COMMAND ${PROJECT_SOURCE_DIR}/tests/client/abi.sh lcdfb-draw $<TARGET_FILE:lcdfb-draw>
          ${CMAKE_C_COMPILER} ${CMAKE_CXX_COMPILER})
set_tests_properties(draw_abi PROPERTIES LABELS process)
