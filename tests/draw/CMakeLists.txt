lcdfb_test(draw
  SOURCES dot_grid_test.cpp font_test.cpp layout_test.cpp meters_test.cpp psf_test.cpp
          test_card_test.cpp typesetter_test.cpp
  USES lcdfb::drawing
  LABELS unit)

add_executable(draw_scene scene.c)
target_link_libraries(draw_scene PRIVATE lcdfb::draw)
set_target_properties(draw_scene PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

lcdfb_test(canvas
  SOURCES commands_test.cpp library_test.cpp
  USES lcdfb::draw
  LABELS process commands)
target_compile_definitions(test_canvas PRIVATE DRAW_SCENE="$<TARGET_FILE:draw_scene>")
add_dependencies(test_canvas draw_scene)

add_test(NAME draw_abi
  COMMAND ${PROJECT_SOURCE_DIR}/tests/client/abi.sh lcdfb-draw $<TARGET_FILE:lcdfb-draw>
          ${CMAKE_C_COMPILER} ${CMAKE_CXX_COMPILER})
set_tests_properties(draw_abi PROPERTIES LABELS process)
