# lcdfb_install_units(COMPONENT SERVICE [SOCKET])
#
# A service names its program as @bindir@/NAME. That is filled in when installing, because
# `cmake --install --prefix` may still change it.
function(lcdfb_install_units component service)
  install(CODE "
    set(bindir [[${CMAKE_INSTALL_BINDIR}]])
    cmake_path(ABSOLUTE_PATH bindir BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
    configure_file([[${CMAKE_CURRENT_SOURCE_DIR}/${service}.in]]
                   [[${CMAKE_CURRENT_BINARY_DIR}/${service}]] @ONLY)"
    COMPONENT ${component})
  # systemd and udev look in lib/ under /usr and /usr/local, whatever the architecture.
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${service} ${ARGN}
          DESTINATION lib/systemd/system COMPONENT ${component})
endfunction()

lcdfb_install_units(core lcdfbd.service lcdfbd.socket)
install(FILES lcdfb.sysusers DESTINATION lib/sysusers.d RENAME lcdfb.conf)
install(FILES 60-lcdfb.rules DESTINATION lib/udev/rules.d)

if(LCDFB_WITH_LCDPROC)
  lcdfb_install_units(lcdproc lcdfb-lcdproc.service lcdfb-lcdproc.socket)
endif()
if(LCDFB_WITH_STATUS)
  lcdfb_install_units(status lcdfb-status.service)
endif()
if(LCDFB_WITH_FBDEV)
  lcdfb_install_units(fbdev lcdfb-fbdev@.service)
  install(FILES 72-lcdfb-fbdev.rules DESTINATION lib/udev/rules.d COMPONENT fbdev)
endif()
