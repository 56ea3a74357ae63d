add_library(lcdfb-draw SHARED canvas.cpp functions.cpp target.cpp)
add_library(lcdfb::draw ALIAS lcdfb-draw)
target_link_libraries(lcdfb-draw PUBLIC lcdfb::lcdfb PRIVATE lcdfb::drawing)
set(version_script ${CMAKE_CURRENT_SOURCE_DIR}/liblcdfb-draw.map)
target_link_options(lcdfb-draw PRIVATE LINKER:--version-script=${version_script})
set_target_properties(lcdfb-draw PROPERTIES
  EXPORT_NAME draw
  VERSION ${PROJECT_VERSION}
  SOVERSION 1
  LINK_DEPENDS ${version_script})
add_dependencies(programs lcdfb-draw)

install(TARGETS lcdfb-draw EXPORT lcdfb-draw)
install(EXPORT lcdfb-draw NAMESPACE lcdfb:: FILE lcdfbDrawTargets.cmake DESTINATION ${package_dir})
install(FILES ../include/lcdfb-draw.h ../include/lcdfb-draw.hpp TYPE INCLUDE)
configure_file(lcdfb-draw.pc.in lcdfb-draw.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdfb-draw.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
