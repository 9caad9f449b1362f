check_PROGRAMS += tests/firmware/driver
tests_firmware_driver_SOURCES = tests/firmware/driver.c
tests_firmware_driver_LDADD = emu/core/libcore.a $(COMMON_LIBS)
