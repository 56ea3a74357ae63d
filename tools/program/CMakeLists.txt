find_package(CLI11 REQUIRED GLOBAL)

lcdfb_library(program USES CLI11::CLI11 lcdfb::base lcdfb::lcdfb)

# lcdfb_install_client(TARGET): one of our programs that is linked to liblcdfb.
function(lcdfb_install_client target)
  target_link_options(${target} PRIVATE LINKER:--as-needed)
  add_dependencies(programs ${target})
  # Outside /usr, the loader may not look where liblcdfb is installed.
  if(NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr")
    file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN/${libraries}")
  endif()
  install(TARGETS ${target})
endfunction()
