# Builds against an installed lcdfb: cmake -S . -B build && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(lcdfb_examples LANGUAGES C CXX)

if(NOT TARGET lcdfb::draw)
  find_package(lcdfb 1.2 REQUIRED)
endif()

add_executable(clock clock.c)
target_link_libraries(clock PRIVATE lcdfb::draw m)

add_executable(monitor monitor.cpp)
target_compile_features(monitor PRIVATE cxx_std_17)
target_link_libraries(monitor PRIVATE lcdfb::draw)
