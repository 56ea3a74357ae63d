pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET libjpeg liblzma libpng libwebp)

lcdfb_library(codec
  SOURCES bmp.cpp c_array.cpp c_source.cpp compositor.cpp encode.cpp exif.cpp frames.cpp gif.cpp
          ico.cpp input.cpp jpeg.cpp other.cpp picture.cpp png.cpp pnm.cpp webp.cpp xz.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE PkgConfig::CODECS gif)
