pkg_check_modules(PIXBUF REQUIRED IMPORTED_TARGET gdk-pixbuf-2.0 gio-2.0)

add_executable(lcdfbctl-pixbuf main.cpp)
target_link_libraries(lcdfbctl-pixbuf PRIVATE lcdfb::codec PkgConfig::PIXBUF)
# The sanitizers have their own malloc(), which does not return from a failure either.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_sources(lcdfbctl-pixbuf PRIVATE strict_malloc.c)
endif()
set_target_properties(lcdfbctl-pixbuf PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${LCDFB_HELPERS_BUILT})
add_dependencies(lcdfbctl lcdfbctl-pixbuf)
install(TARGETS lcdfbctl-pixbuf DESTINATION ${LCDFB_HELPERS})
