lcdfb_test(plan SOURCES plan_test.cpp scroll_test.cpp USES lcdfb::plan LABELS unit)
