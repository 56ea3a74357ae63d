# The units name the programs' paths, which `cmake --install --prefix` may still change.
install(CODE "
  set(bindir [[${CMAKE_INSTALL_BINDIR}]])
  cmake_path(ABSOLUTE_PATH bindir BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
  set(lcdfbd \"\${bindir}/lcdfbd\")
  set(lcdproc \"\${bindir}/lcdfb-lcdproc\")
  set(fbdev \"\${bindir}/lcdfb-fbdev\")
  set(status \"\${bindir}/lcdfb-status\")
  foreach(unit lcdfbd lcdfb-lcdproc lcdfb-fbdev@ lcdfb-status)
    configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/\${unit}.service.in\"
                   \"${CMAKE_CURRENT_BINARY_DIR}/\${unit}.service\" @ONLY)
  endforeach()")

# systemd and udev look in lib/ under /usr and /usr/local, whatever the architecture.
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdfbd.service lcdfbd.socket
              ${CMAKE_CURRENT_BINARY_DIR}/lcdfb-lcdproc.service lcdfb-lcdproc.socket
              ${CMAKE_CURRENT_BINARY_DIR}/lcdfb-fbdev@.service
              ${CMAKE_CURRENT_BINARY_DIR}/lcdfb-status.service
        DESTINATION lib/systemd/system)
install(FILES lcdfb.sysusers DESTINATION lib/sysusers.d RENAME lcdfb.conf)
install(FILES 60-lcdfb.rules 72-lcdfb-fbdev.rules DESTINATION lib/udev/rules.d)
