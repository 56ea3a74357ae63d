include(../python/environment.cmake)
list(JOIN environment | environment)

lcdfb_test(compat SOURCES compat_test.cpp USES nlohmann_json::nlohmann_json
           LABELS process commands)
target_compile_definitions(test_compat PRIVATE
  COMPAT_BINARY_DIR="${CMAKE_CURRENT_BINARY_DIR}"
  COMPAT_LIBRARY_DIR="$<TARGET_FILE_DIR:lcdfb>"
  COMPAT_PYTHON="${PYTHON}"
  COMPAT_PYTHON_ENVIRONMENT="${environment}")
add_dependencies(test_compat lcdfb)

# A library with a release's soname, symbols and symbol versions, and no code. What is linked to it
# asks of liblcdfb.so exactly what a program built on that release does.
function(compat_stub release)
  set(map ${CMAKE_CURRENT_SOURCE_DIR}/${release}/library/liblcdfb.map)
  file(READ ${map} script)
  string(REGEX MATCHALL "lcdfb_[a-z0-9_]+" functions "${script}")
  list(TRANSFORM functions REPLACE ".+" "void \\0(void) {}\n")
  list(JOIN functions "" source)
  file(CONFIGURE OUTPUT ${release}/stub.c CONTENT "${source}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${map})

  add_library(compat_${release}_stub SHARED ${CMAKE_CURRENT_BINARY_DIR}/${release}/stub.c)
  target_include_directories(compat_${release}_stub SYSTEM INTERFACE ${release}/library)
  target_link_options(compat_${release}_stub PRIVATE LINKER:--version-script=${map})
  set_target_properties(compat_${release}_stub PROPERTIES
    OUTPUT_NAME lcdfb
    SOVERSION 1
    LINK_DEPENDS ${map}
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${release}/stub)
endfunction()

# A release's C and C++ programs, as RELEASE/c-BUILD and RELEASE/cpp-BUILD. They have no run path:
# the test names the library.
function(compat_programs release build library)
  foreach(language c cpp)
    set(target compat_${release}_${language}_${build})
    add_executable(${target} ${release}/library/program.${language})
    target_link_libraries(${target} PRIVATE ${library})
    set_target_properties(${target} PROPERTIES
      OUTPUT_NAME ${language}-${build}
      C_STANDARD 99
      CXX_STANDARD 17
      SKIP_BUILD_RPATH ON
      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${release})
    add_dependencies(test_compat ${target})
  endforeach()
endfunction()

file(GLOB releases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} [0-9]*)
foreach(release IN LISTS releases)
  compat_stub(${release})
  compat_programs(${release} released compat_${release}_stub)
  compat_programs(${release} rebuilt lcdfb::lcdfb)
endforeach()
