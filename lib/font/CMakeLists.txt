find_package(Freetype REQUIRED)
pkg_check_modules(fontconfig REQUIRED IMPORTED_TARGET fontconfig)
pkg_check_modules(shaping REQUIRED IMPORTED_TARGET fribidi harfbuzz)

lcdfb_library(font
  SOURCES face_set.cpp font.cpp layout.cpp marquee.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE lcdfb::plugin lcdfb::text)

set(LCDFB_FONT_FOLDER /usr/share/fonts/X11/misc
    CACHE PATH "Where X11's misc-fixed fonts are, the default of `lcdfbctl text`")
target_compile_definitions(lcdfb_font PUBLIC LCDFB_FONT_FOLDER="${LCDFB_FONT_FOLDER}")

lcdfb_plugin(freetype
  SOURCES charset.cpp freetype.cpp
  USES lcdfb::pixel Freetype::Freetype)
lcdfb_plugin(fontconfig SOURCES fontconfig.cpp USES PkgConfig::fontconfig)
lcdfb_plugin(shaping
  SOURCES shaping.cpp
  USES lcdfb::pixel Freetype::Freetype PkgConfig::shaping)
add_dependencies(lcdfb_font plugin_fontconfig plugin_freetype plugin_shaping)
