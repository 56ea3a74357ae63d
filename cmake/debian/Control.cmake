# What differs between the two packages. `cpack -P lcdfb-minimal` makes the small one.
set(CPACK_DEBIAN_PACKAGE_NAME ${CPACK_PACKAGE_NAME})
set(CPACK_DEBIAN_PACKAGE_DEPENDS "systemd | systemd-sysusers")

if(CPACK_PACKAGE_NAME STREQUAL lcdfb-minimal)
  list(TRANSFORM CPACK_INSTALL_CMAKE_PROJECTS REPLACE "^ALL$" core)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "A daemon that drives graphic and character LCDs over SPI, I2C and GPIO,
the library liblcdfb with its headers, and a small lcdfbctl. It has no fonts,
no picture libraries and none of the other programs of the package lcdfb.")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gpiod, i2c-tools, udev")
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS lcdfb)
else()
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "A daemon that drives graphic and character LCDs over SPI, I2C and GPIO,
the command lcdfbctl, and the libraries liblcdfb and liblcdfb-draw with their
headers.")
  if(CPACK_LCDFB_WITH_FONTS)
    # lib/font loads these four libraries on first use, which dpkg-shlibdeps cannot see.
    string(PREPEND CPACK_DEBIAN_PACKAGE_DEPENDS
           "fonts-dejavu-core, libfontconfig1, libfreetype6, libfribidi0, libharfbuzz0b, ")
  endif()
  # Text needs xfonts-base, but Debian's policy forbids depending on an X font.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "librsvg2-common, python3, python3-pil, udev, xfonts-base")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "fonts-unifont, fonts-wqy-microhei, gpiod, i2c-tools, python3-luma.core, python3-numpy")
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS lcdfb-minimal)
endif()

# Either package takes the other's place, and keeps its configuration.
set(CPACK_DEBIAN_PACKAGE_REPLACES ${CPACK_DEBIAN_PACKAGE_CONFLICTS})
