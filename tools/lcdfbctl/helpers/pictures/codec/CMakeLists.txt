# The formats that need no library. Either lcdfb::codec or left_out.cpp completes it.
lcdfb_library(plain_codec
  PREFIX codec
  SOURCES bmp.cpp c_array.cpp c_source.cpp frames.cpp ico.cpp input.cpp picture.cpp pnm.cpp
  USES lcdfb::base lcdfb::pixel)

if(LCDFB_WITH_PICTURES)
  pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET libjpeg liblzma libpng libwebp)
  find_package(GIF REQUIRED)

  # The two halves call each other, so this archive holds both.
  lcdfb_library(codec
    SOURCES compositor.cpp exif.cpp gif.cpp jpeg.cpp other.cpp png.cpp png_writer.cpp webp.cpp xz.cpp
            $<TARGET_OBJECTS:lcdfb_plain_codec>
    USES lcdfb::base lcdfb::pixel
    PRIVATE GIF::GIF PkgConfig::CODECS)
endif()
