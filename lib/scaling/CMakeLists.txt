lcdfb_library(scaling
  SOURCES backing.cpp denoiser.cpp dither.cpp fit.cpp line_art.cpp modules.cpp
  USES lcdfb::pixel)
