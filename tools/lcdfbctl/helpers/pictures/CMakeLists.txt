add_subdirectory(codec)
add_subdirectory(pixbuf)

lcdfbctl_helper(pictures
  SOURCES fitting.cpp picture_file.cpp play.cpp replay.cpp screenshot.cpp show.cpp
  USES lcdfb::codec lcdfb::config lcdfb::scaling lcdfb::screenshot lcdfb::simulation)
