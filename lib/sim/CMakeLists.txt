# Written from the datasheets alone. It shares nothing with the drivers, so that it can judge them.
lcdfb_library(sim
  SOURCES
    bench.cpp board.cpp catalogue.cpp devices.cpp journal.cpp wired_module.cpp
    spec_text.cpp trace.cpp trace_reader.cpp
    chips/character_chip.cpp chips/character_rom.cpp chips/chip.cpp chips/graphic_chip.cpp
    chips/hd44780.cpp chips/ks0073.cpp chips/st7528.cpp chips/st7528_registers.cpp chips/st7529.cpp
    chips/st7529_registers.cpp chips/st7565r.cpp chips/st7920.cpp
    wires/i2c.cpp wires/parallel.cpp wires/serial.cpp
  USES lcdfb::port Threads::Threads)
