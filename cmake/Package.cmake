# The Debian package. Library dependencies come from dpkg-shlibdeps.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The lcdfb project <lcdfb@example.org>"
    CACHE STRING "The package's maintainer. Debian wants an address, and the project has none yet")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian/Documents.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_VERSION ${PROJECT_VERSION}${LCDFB_PACKAGE_SUFFIX})
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A daemon that drives graphic and character LCDs over SPI, I2C and GPIO,
the command lcdfbctl, and the libraries liblcdfb and liblcdfb-draw with their
headers.")
# lib/font loads these four libraries on first use, which dpkg-shlibdeps cannot see.
set(font_libraries "libfontconfig1, libfreetype6, libfribidi0, libharfbuzz0b")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, ${font_libraries}, systemd | systemd-sysusers")
# Text needs xfonts-base, but Debian's policy forbids depending on an X font.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "librsvg2-common, python3, python3-pil, udev, xfonts-base")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "fonts-unifont, fonts-wqy-microhei, gpiod, i2c-tools, python3-luma.core, python3-numpy")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# liblcdfb-draw needs liblcdfb, which is in this same package.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
if(CMAKE_SYSROOT)
  list(APPEND CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS
       ${CMAKE_SYSROOT}/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE})
endif()
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
foreach(file conffiles postinst postrm prerm triggers)
  list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/debian/${file})
endforeach()

include(CPack)
