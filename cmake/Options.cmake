# The optional parts. Each has an option LCDFB_WITH_PART, and an install component `part`. All else
# is the component `core`, which works without any of them.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME core)

# The preload library takes the place of glibc's functions, under their internal names too.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ stdlib.h LCDFB_HAVE_GLIBC)

option(LCDFB_WITH_FONTS "Text on graphic panels, and liblcdfb-draw" ON)
option(LCDFB_WITH_PICTURES "PNG, JPEG, GIF, WebP, SVG and TIFF pictures" ON)
option(LCDFB_WITH_RUN "lcdfbctl run" ${LCDFB_HAVE_GLIBC})
option(LCDFB_WITH_TERM "lcdfbctl term" ON)
option(LCDFB_WITH_LCDPROC "lcdfb-lcdproc, the server for LCDproc's clients" ON)
option(LCDFB_WITH_STATUS "lcdfb-status, the status display" ${LCDFB_WITH_FONTS})
option(LCDFB_WITH_FBDEV "lcdfb-fbdev, which makes a real /dev/fbN" ON)
option(LCDFB_WITH_PYTHON "The Python package" ON)
option(LCDFB_WITH_MAN "The manual pages" ON)

option(LCDFB_TESTS "Build the tests" OFF)
option(LCDFB_PRECOMPILE "Precompile the common headers, which needs Clang" OFF)
option(LCDFB_WERROR "Treat compiler warnings as errors" OFF)

if(LCDFB_WITH_RUN AND NOT LCDFB_HAVE_GLIBC)
  message(FATAL_ERROR "lcdfbctl run needs glibc; set LCDFB_WITH_RUN=OFF")
endif()
if(LCDFB_WITH_STATUS AND NOT LCDFB_WITH_FONTS)
  message(FATAL_ERROR "lcdfb-status needs the fonts; set LCDFB_WITH_FONTS=ON or LCDFB_WITH_STATUS=OFF")
endif()

foreach(part FONTS PICTURES RUN TERM LCDPROC STATUS FBDEV PYTHON MAN)
  if(NOT LCDFB_WITH_${part})
    message(STATUS "Leaving out LCDFB_WITH_${part}")
    if(LCDFB_TESTS)
      message(FATAL_ERROR "The tests need every part; set LCDFB_WITH_${part}=ON or LCDFB_TESTS=OFF")
    endif()
  endif()
endforeach()
