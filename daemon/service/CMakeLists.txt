lcdfb_library(service
  SOURCES controls.cpp daemon.cpp describe.cpp file_saver.cpp folder_watch.cpp followers.cpp
          framebuffer.cpp methods.cpp panel.cpp panels.cpp runtime_folder.cpp saved_state.cpp
          session.cpp shared_file.cpp supervisor.cpp surface.cpp text_page.cpp
  USES lcdfb::panel lcdfb::varlink
  PRIVATE PkgConfig::systemd Threads::Threads)
# A video stream soon takes the framebuffer file past 2 GiB.
target_compile_definitions(lcdfb_service PUBLIC _FILE_OFFSET_BITS=64)
