lcdfb_library(scaling SOURCES denoiser.cpp dither.cpp fit.cpp line_art.cpp USES lcdfb::pixel)
