# Builds against an installed lcdfb: cmake -S . -B build && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(lcdfb_examples LANGUAGES C CXX)

if(NOT TARGET lcdfb::lcdfb)
  find_package(lcdfb 1.5 REQUIRED)
endif()

add_executable(volume volume.c)
target_link_libraries(volume PRIVATE lcdfb::lcdfb)

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(cairo QUIET IMPORTED_TARGET cairo)
endif()
if(TARGET PkgConfig::cairo)
  add_executable(gauge gauge.c)
  target_link_libraries(gauge PRIVATE lcdfb::lcdfb PkgConfig::cairo m)
else()
  message(STATUS "Leaving out the example gauge, which needs pkg-config and libcairo2-dev")
endif()

if(TARGET lcdfb::draw)
  add_executable(clock clock.c)
  target_link_libraries(clock PRIVATE lcdfb::draw m)

  add_executable(monitor monitor.cpp)
  target_compile_features(monitor PRIVATE cxx_std_17)
  target_link_libraries(monitor PRIVATE lcdfb::draw)
else()
  message(STATUS "Leaving out the examples clock and monitor, which need liblcdfb-draw")
endif()
