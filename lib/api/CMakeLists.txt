include(CMakePackageConfigHelpers)

add_library(lcdfb SHARED client.cpp guard.cpp panel.cpp surface.cpp)
add_library(lcdfb::lcdfb ALIAS lcdfb)
target_include_directories(lcdfb PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(lcdfb PRIVATE lcdfb::client)
target_link_options(lcdfb PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/liblcdfb.map)
set_target_properties(lcdfb PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION 1
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/liblcdfb.map)

install(TARGETS lcdfb EXPORT lcdfb INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/lcdfb.h include/lcdfb.hpp TYPE INCLUDE)

# Both package files find the rest from where they are, so an installed tree can be moved.
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lcdfb)
install(EXPORT lcdfb NAMESPACE lcdfb:: FILE lcdfbTargets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(lcdfbConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES lcdfbConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/lcdfbConfigVersion.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH libdir_to_includedir
     ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(lcdfb.pc.in lcdfb.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdfb.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

lcdfb_add_part(fonts draw)
