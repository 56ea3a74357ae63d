lcdfb_library(server
  SOURCES client.cpp commands.cpp item_options.cpp lcdd_conf.cpp menu_commands.cpp options_menu.cpp rotation.cpp
          screen.cpp screen_commands.cpp server.cpp session.cpp translator.cpp
          widget_commands.cpp words.cpp
  USES lcdfb::menu)
