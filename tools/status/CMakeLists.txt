lcdfb_library(status
  SOURCES child.cpp default_pages.cpp host.cpp network.cpp page.cpp probe.cpp screen.cpp
          service.cpp settings.cpp values.cpp
  USES lcdfb::base lcdfb::document lcdfb::draw lcdfb::text)
set(LCDFB_DEJAVU_FOLDER /usr/share/fonts/truetype/dejavu
    CACHE PATH "Where the DejaVu fonts are, for lcdfb-status")
target_compile_definitions(lcdfb_status PRIVATE LCDFB_DEJAVU_FOLDER="${LCDFB_DEJAVU_FOLDER}")

add_executable(lcdfb-status main.cpp)
target_link_libraries(lcdfb-status PRIVATE lcdfb::program lcdfb::status)
lcdfb_install_client(lcdfb-status)

# All of the code counts as resident, and the time goes to the kernel and to liblcdfb-draw.
foreach(target lcdfb-status lcdfb_status)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
endforeach()
