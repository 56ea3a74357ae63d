find_package(CLI11 REQUIRED)

# A library of its own, since CLI11 is slow to compile and takes most of a small board's memory.
lcdfb_library(parser SOURCES parser.cpp USES lcdfb_commands PRIVATE CLI11::CLI11)
