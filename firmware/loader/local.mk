LOADER_FILES = \
	firmware/loader/commands.asm \
	firmware/loader/editor.asm \
	firmware/loader/print.asm \
	firmware/loader/program_file.asm \
	firmware/loader/prompt.asm \
	firmware/loader/scan.asm \
	firmware/loader/start.asm \
	firmware/loader/tape_file.asm
LOADER_OBJECTS = $(LOADER_FILES:.asm=.o)

EXTRA_DIST += $(LOADER_FILES) firmware/loader/loader.inc firmware/loader/loader.lds
CLEANFILES += $(LOADER_OBJECTS) firmware/loader.elf firmware/loader.rom

firmware/loader/%.o: firmware/loader/%.asm firmware/loader/loader.inc $(AS6809)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(AS6809) -Werror -c -g -o $@ $<

firmware/loader.elf: firmware/loader/loader.lds $(LOADER_OBJECTS) $(LD6809)
	$(AM_V_GEN)$(LD6809) -T $(srcdir)/firmware/loader/loader.lds -o $@ $(LOADER_OBJECTS)

firmware/loader.rom: firmware/loader/loader.lds $(LOADER_OBJECTS) $(LD6809)
	$(AM_V_GEN)$(LD6809) -T $(srcdir)/firmware/loader/loader.lds -f abs --fill=0xFF -o $@ \
		$(LOADER_OBJECTS)
