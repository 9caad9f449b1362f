noinst_LIBRARIES += common/rom/librom.a
common_rom_librom_a_SOURCES = \
	common/rom/dumps.c common/rom/dumps.h \
	common/rom/rom.c common/rom/rom.h

# Goes before $(COMMON_LIBS). PNG_LIBS brings zlib, for its CRC-32.
ROM_LIBS = common/rom/librom.a $(ZIP_LIBS) $(PNG_LIBS)
