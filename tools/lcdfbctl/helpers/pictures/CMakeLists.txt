add_subdirectory(codec)

add_library(lcdfb_picture_commands STATIC
  expected_glass.cpp fitting.cpp look.cpp picture_file.cpp play.cpp replay.cpp screenshot.cpp
  show.cpp splash.cpp text_rows.cpp)
target_link_libraries(lcdfb_picture_commands PUBLIC
  lcdfb_commands lcdfb::config lcdfb::plain_codec lcdfb::scaling lcdfb::screenshot lcdfb::simulation)

# The commands are linked twice. This program needs no library for pictures, and is part of the core.
lcdfbctl_helper(pnm REPLACES pictures SOURCES codec/left_out.cpp USES lcdfb_picture_commands)

if(LCDFB_WITH_PICTURES)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME pictures)
  lcdfbctl_helper(pictures USES lcdfb_picture_commands lcdfb::codec)
  add_subdirectory(pixbuf)
endif()
