# Only their headers: the libraries are loaded on first use, and so cmake/Package.cmake names them.
pkg_check_modules(fonts REQUIRED fontconfig freetype2 fribidi harfbuzz)

lcdfb_library(font
  SOURCES charset.cpp dot_grid.cpp face.cpp face_set.cpp font.cpp font_cache.cpp font_file.cpp
          fontconfig.cpp freetype.cpp psf.cpp punctuation.cpp shaping.cpp shared_library.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE lcdfb::text ${CMAKE_DL_LIBS})
target_include_directories(lcdfb_font SYSTEM PRIVATE ${fonts_INCLUDE_DIRS})

set(LCDFB_FONT_FOLDER /usr/share/fonts/X11/misc
    CACHE PATH "Where X11's misc-fixed fonts are, the default for text")
target_compile_definitions(lcdfb_font PUBLIC LCDFB_FONT_FOLDER="${LCDFB_FONT_FOLDER}")
