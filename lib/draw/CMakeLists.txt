# lcdfb::draw is the public library on top of this one, in lib/api/draw.
lcdfb_library(drawing
  PREFIX draw
  SOURCES big_digits.cpp fit.cpp icons.cpp inverse.cpp layout.cpp marquee.cpp meters.cpp
          test_card.cpp typesetter.cpp
          grid/character_painter.cpp grid/dot_painter.cpp grid/picture.cpp grid/stroked_digits.cpp
          terminal/box_drawing.cpp terminal/grounds.cpp terminal/screen_cells.cpp
          terminal/screen_painter.cpp
  USES lcdfb::base lcdfb::font lcdfb::pixel lcdfb::text)
