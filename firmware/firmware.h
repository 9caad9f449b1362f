/*
 * The free firmware, which the build assembles and embeds in firmware/libfirmware.a.
 * All of it is constant data: nothing here fails or needs releasing.
 *
 * Each part comes as a ROM image, and as an ELF file with its symbols and source lines.
 */
#ifndef MO5KIT_FIRMWARE_FIRMWARE_H
#define MO5KIT_FIRMWARE_FIRMWARE_H

#include <stddef.h>
#include <stdint.h>

/* The monitor, for $F000-$FFFF. */
extern const uint8_t firmware_monitor_rom[];
extern const size_t firmware_monitor_rom_size;
extern const uint8_t firmware_monitor_elf[];
extern const size_t firmware_monitor_elf_size;

/* The tape loader, which stands where BASIC would, in $C000-$EFFF. */
extern const uint8_t firmware_loader_rom[];
extern const size_t firmware_loader_rom_size;
extern const uint8_t firmware_loader_elf[];
extern const size_t firmware_loader_elf_size;

#endif
