add_subdirectory(preload)

target_sources(lcdfbctl PRIVATE console.cpp device.cpp mirror.cpp reach.cpp run.cpp)
target_link_libraries(lcdfbctl PRIVATE lcdfb::preload)
