lcdfb_library(client
  SOURCES client.cpp failure.cpp fields.cpp key_listener.cpp panel.cpp picture.cpp reconnector.cpp
          surface.cpp surface_text.cpp watcher.cpp
  USES lcdfb::base lcdfb::pixel lcdfb::protocol lcdfb::scaling
  PRIVATE lcdfb::text)
