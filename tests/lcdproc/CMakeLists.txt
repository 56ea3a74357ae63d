add_subdirectory(rig)

lcdfb_test(lcdproc_server
  SOURCES charset_test.cpp conf_test.cpp keys_test.cpp limits_test.cpp menu_test.cpp paint_test.cpp
          panel_keys_test.cpp protocol_test.cpp screens_test.cpp widgets_test.cpp
  USES lcdfb::keys lcdfb::server
  LABELS unit)

lcdfb_test(lcdproc
  SOURCES conversations_test.cpp real_clients_test.cpp service_test.cpp
  USES lcdfb::client lcdfb::lcdproc_rig lcdfb::server
  LABELS process)
