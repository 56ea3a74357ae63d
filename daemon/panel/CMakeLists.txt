lcdfb_library(panel
  SOURCES blanking.cpp folder_watch.cpp framebuffer.cpp handover.cpp holds.cpp old_files.cpp
          open_file.cpp panel.cpp panels.cpp pixel_file.cpp runtime_files.cpp scene.cpp
          shared_file.cpp text_file.cpp workers.cpp
  USES lcdfb::event lcdfb::scaling lcdfb::state lcdfb::worker)
