lcdfb_library(setup
  SOURCES address.cpp burn_in.cpp catalogue.cpp config_file.cpp dialogue.cpp section.cpp
          status_service.cpp steps.cpp wiring_table.cpp
  USES lcdfb_commands lcdfb::config lcdfb::doctor)
lcdfb_embed_folder(lcdfb_setup ${PROJECT_SOURCE_DIR}/config/examples)

# The wiring that `setup` shows refers to these.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/modules DESTINATION ${CMAKE_INSTALL_DOCDIR})
target_compile_definitions(lcdfb_setup PRIVATE LCDFB_DOCUMENTS="${CMAKE_INSTALL_FULL_DOCDIR}")
