lcdfb_test(pixel SOURCES conversion_test.cpp packing_test.cpp LABELS unit)
