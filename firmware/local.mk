include firmware/loader/local.mk

MONITOR_ASSEMBLY = \
	firmware/monitor/accents.asm \
	firmware/monitor/basic.asm \
	firmware/monitor/calls.asm \
	firmware/monitor/characters.asm \
	firmware/monitor/cursor.asm \
	firmware/monitor/delay.asm \
	firmware/monitor/disk.asm \
	firmware/monitor/font.asm \
	firmware/monitor/gets.asm \
	firmware/monitor/graphics.asm \
	firmware/monitor/interrupts.asm \
	firmware/monitor/joysticks.asm \
	firmware/monitor/keyboard.asm \
	firmware/monitor/lightpen.asm \
	firmware/monitor/printer.asm \
	firmware/monitor/putc.asm \
	firmware/monitor/reset.asm \
	firmware/monitor/screen.asm \
	firmware/monitor/sequences.asm \
	firmware/monitor/sound.asm \
	firmware/monitor/tape.asm \
	firmware/monitor/vectors.asm \
	firmware/monitor/window.asm
MONITOR_OBJECTS = $(MONITOR_ASSEMBLY:.asm=.o)
MONITOR_LINK = $(LD6809) -T $(srcdir)/firmware/monitor/monitor.lds $(MONITOR_OBJECTS)

firmware/monitor/font.inc: firmware/monitor/font.txt firmware/monitor/font.awk
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(AWK) -f $(srcdir)/firmware/monitor/font.awk $< >$@.tmp && mv $@.tmp $@

firmware/monitor/font.o: firmware/monitor/font.inc

firmware/monitor/%.o: firmware/monitor/%.asm firmware/monitor/monitor.inc $(AS6809)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(AS6809) -Werror -c -g -I $(@D) -o $@ $<

firmware/monitor.elf: firmware/monitor/monitor.lds $(MONITOR_OBJECTS) $(LD6809)
	$(AM_V_GEN)$(MONITOR_LINK) -o $@

firmware/monitor.rom: firmware/monitor/monitor.lds $(MONITOR_OBJECTS) $(LD6809)
	$(AM_V_GEN)$(MONITOR_LINK) -f abs --fill=0xFF --print-memory-usage -o $@

FIRMWARE_ARRAYS = \
	firmware/loader_elf.c firmware/loader_rom.c firmware/monitor_elf.c firmware/monitor_rom.c

firmware/%_elf.c: firmware/%.elf build-aux/embed
	$(AM_V_GEN)$(EMBED) firmware_$*_elf $< $@

firmware/%_rom.c: firmware/%.rom build-aux/embed
	$(AM_V_GEN)$(EMBED) firmware_$*_rom $< $@

noinst_LIBRARIES += firmware/libfirmware.a
firmware_libfirmware_a_SOURCES = firmware/firmware.h
nodist_firmware_libfirmware_a_SOURCES = $(FIRMWARE_ARRAYS)

EXTRA_DIST += $(MONITOR_ASSEMBLY) firmware/monitor/monitor.inc firmware/monitor/monitor.lds \
	firmware/monitor/font.txt firmware/monitor/font.awk
CLEANFILES += $(MONITOR_OBJECTS) $(FIRMWARE_ARRAYS) firmware/monitor/font.inc \
	firmware/monitor.elf firmware/monitor.rom
