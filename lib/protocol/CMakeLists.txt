lcdfb_library(protocol
  SOURCES connection.cpp socket.cpp
  USES lcdfb::base nlohmann_json::nlohmann_json)
