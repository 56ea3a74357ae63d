lcdfb_library(simulation SOURCES simulated_module.cpp USES lcdfb::config lcdfb::sim)
