# What the kernel and the simulator both offer, and the batching that keeps within its limits.
lcdfb_library(port SOURCES trace.cpp USES lcdfb::base)

add_subdirectory(kernel)
