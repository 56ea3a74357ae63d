lcdfb_library(protocol
  SOURCES connection.cpp patience.cpp socket.cpp
  USES lcdfb::base nlohmann_json::nlohmann_json)
