lcdfb_test(doctor SOURCES examine_test.cpp USES lcdfb::doctor LABELS unit)
lcdfb_test(doctor_command SOURCES command_test.cpp LABELS process commands)
