pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0 gio-2.0 libpng liblzma)

lcdfb_library(codec
  SOURCES bmp.cpp compositor.cpp encode.cpp exif.cpp frames.cpp ico.cpp input.cpp jpeg.cpp
          limit.cpp loader.cpp pixbuf.cpp png.cpp pnm.cpp webp.cpp xbm.cpp xz.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE PkgConfig::CODECS)
