lcdfb_test(base SOURCES names_test.cpp unicode_test.cpp LABELS unit)
