lcdfb_test(man SOURCES man_test.cpp LABELS process)
