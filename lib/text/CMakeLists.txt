pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

lcdfb_library(text
  SOURCES cells.cpp encoder.cpp encoding.cpp escapes.cpp fallback.cpp font.cpp glyph_allocator.cpp
          loss_watch.cpp parser.cpp rom.cpp unicode.cpp
  USES lcdfb::base
  PRIVATE PkgConfig::utf8proc)
lcdfb_embed(lcdfb_text font.txt)
