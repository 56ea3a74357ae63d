find_package(Freetype REQUIRED)

lcdfb_library(render
  SOURCES fit.cpp font.cpp layout.cpp lines.cpp preview.cpp test_card.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE lcdfb::text Freetype::Freetype)

set(LCDFB_DEFAULT_FONT /usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf
    CACHE FILEPATH "The font of `lcdfbctl text`")
target_compile_definitions(lcdfb_render PUBLIC LCDFB_DEFAULT_FONT="${LCDFB_DEFAULT_FONT}")
