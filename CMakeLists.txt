cmake_minimum_required(VERSION 3.25)
project(lcdfb VERSION 1.7.0 DESCRIPTION "Small LCD panels on Linux boards" LANGUAGES C CXX)

include(cmake/Options.cmake)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers -Wno-psabi
                    $<$<BOOL:${LCDFB_WERROR}>:-Werror>)

# On a 32-bit board, the plain calls fail for a file over 2 GiB, a large disk or a high inode number.
add_compile_definitions(_FILE_OFFSET_BITS=64)

# The programs link whole libraries, and code that is never called would still count as resident.
add_compile_options("$<$<CONFIG:Release>:-ffunction-sections;-fdata-sections>")
add_link_options($<$<CONFIG:Release>:LINKER:--gc-sections>)

include(GNUInstallDirs)
include(cmake/Targets.cmake)
include(cmake/Helpers.cmake)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
if(LCDFB_PRECOMPILE)
  include(cmake/Precompile.cmake)
endif()

foreach(library base pixel plan scaling text font draw port link controller display sim
                screenshot config simulation protocol client)
  add_subdirectory(lib/${library})
endforeach()
add_subdirectory(lib/api)
add_subdirectory(lib/event)
add_subdirectory(daemon)
add_subdirectory(tools/lcdfbctl)
add_subdirectory(tools/program)
add_subdirectory(config)
add_subdirectory(systemd)

lcdfb_add_part(run tools/run)
lcdfb_add_part(lcdproc tools/lcdproc)
lcdfb_add_part(fbdev tools/fbdev)
lcdfb_add_part(status tools/status)
lcdfb_add_part(python lib/python)
lcdfb_add_part(man man)

include(cmake/Package.cmake)

if(LCDFB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
