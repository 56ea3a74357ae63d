find_package(GTest REQUIRED)

# Only some of the tests run under qemu-user, so there `all` is what a package needs.
if(CMAKE_CROSSCOMPILING)
  set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

foreach(label unit process commands threads)
  add_custom_target(tests_${label})
endforeach()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
