lcdfb_library(picture
  SOURCES test_card.cpp
  USES lcdfb::base lcdfb::pixel
  PRIVATE lcdfb::text)
