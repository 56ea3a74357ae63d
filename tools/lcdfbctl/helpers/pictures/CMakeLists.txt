add_subdirectory(codec)

lcdfb_plugin(pictures
  SOURCES ../../commands/plugins/pictures.cpp
          fitting.cpp picture_file.cpp play.cpp replay.cpp screenshot.cpp show.cpp
  USES lcdfb_commands lcdfb::codec lcdfb::config lcdfb::scaling lcdfb::screenshot)
