# The unit names the daemon's path, which `cmake --install --prefix` may still change.
install(CODE "
  set(lcdfbd [[${CMAKE_INSTALL_BINDIR}/lcdfbd]])
  cmake_path(ABSOLUTE_PATH lcdfbd BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
  configure_file([[${CMAKE_CURRENT_SOURCE_DIR}/lcdfbd.service.in]]
                 [[${CMAKE_CURRENT_BINARY_DIR}/lcdfbd.service]] @ONLY)")

# systemd and udev look in lib/ under /usr and /usr/local, whatever the architecture.
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdfbd.service lcdfbd.socket
        DESTINATION lib/systemd/system)
install(FILES lcdfb.sysusers DESTINATION lib/sysusers.d RENAME lcdfb.conf)
install(FILES 60-lcdfb.rules DESTINATION lib/udev/rules.d)
