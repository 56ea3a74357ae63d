add_library(lcdfb_preload MODULE
  console.c files.c i2c.c ioctl.c open.c read_write.c readlink.c stat.c stat_time64.c)
target_include_directories(lcdfb_preload PRIVATE include)
target_link_libraries(lcdfb_preload PRIVATE ${CMAKE_DL_LIBS})
# It loads into other people's programs, which have no sanitizer runtime. The options after that
# keep the C library's headers from renaming or inlining the functions that it defines, which are
# both the plain and the 64-bit ones.
target_link_options(lcdfb_preload PRIVATE -fno-sanitize=all)
target_compile_options(lcdfb_preload PRIVATE
  -fno-sanitize=all -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS -U_TIME_BITS)
target_compile_definitions(lcdfb_preload PRIVATE _GNU_SOURCE)
set_target_properties(lcdfb_preload PROPERTIES
  OUTPUT_NAME lcdfb-preload
  C_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${LCDFB_HELPERS_BUILT}
  UNITY_BUILD OFF)
install(TARGETS lcdfb_preload DESTINATION ${LCDFB_HELPERS})

# For the command: what it shares with the library.
add_library(lcdfb_preload_user INTERFACE)
add_library(lcdfb::preload ALIAS lcdfb_preload_user)
add_dependencies(lcdfb_preload_user lcdfb_preload)
target_include_directories(lcdfb_preload_user INTERFACE include)
