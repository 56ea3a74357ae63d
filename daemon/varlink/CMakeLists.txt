lcdfb_library(varlink
  SOURCES call.cpp connection.cpp dispatch.cpp listener.cpp parameters.cpp server.cpp
  USES lcdfb::event lcdfb::protocol
  PRIVATE PkgConfig::systemd)
lcdfb_embed(lcdfb_varlink org.varlink.service.varlink)
lcdfb_embed(lcdfb_varlink ${PROJECT_SOURCE_DIR}/lib/protocol/org.lcdfb.Display.varlink)
