# find_package(lcdfb) gives lcdfb::lcdfb, and lcdfb::draw if liblcdfb-draw is installed.
include(${CMAKE_CURRENT_LIST_DIR}/lcdfbTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/lcdfbDrawTargets.cmake OPTIONAL)
