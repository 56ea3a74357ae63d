lcdfb_library(state
  SOURCES file_saver.cpp saved_state.cpp splashes.cpp
  USES lcdfb::worker nlohmann_json::nlohmann_json)
