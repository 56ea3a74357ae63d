lcdfb_library(font
  SOURCES face.cpp face_set.cpp font.cpp font_cache.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE lcdfb::text)

set(LCDFB_FONT_FOLDER /usr/share/fonts/X11/misc
    CACHE PATH "Where X11's misc-fixed fonts are, the default for text")
target_compile_definitions(lcdfb_font PUBLIC LCDFB_FONT_FOLDER="${LCDFB_FONT_FOLDER}")

if(LCDFB_WITH_FONTS)
  # Only their headers: the libraries are loaded on first use, so cmake/Package.cmake names them.
  pkg_check_modules(fonts REQUIRED fontconfig freetype2 fribidi harfbuzz)
  target_include_directories(lcdfb_font SYSTEM PRIVATE ${fonts_INCLUDE_DIRS})
  target_link_libraries(lcdfb_font PRIVATE ${CMAKE_DL_LIBS})
  target_sources(lcdfb_font PRIVATE
    charset.cpp dot_grid.cpp font_file.cpp fontconfig.cpp freetype.cpp psf.cpp punctuation.cpp
    shaping.cpp shared_library.cpp)
else()
  target_sources(lcdfb_font PRIVATE left_out.cpp)
endif()
