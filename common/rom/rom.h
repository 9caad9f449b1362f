/*
 * Reads the user's MO5 ROM in any of its usual layouts: one 16 KB file, a lone 4 KB monitor or
 * 12 KB BASIC, or a folder or zip that holds such files (a folder may hold MAME's `mo5` folder or
 * `mo5.zip` instead). Parts are told apart by size, never by name. Link with $(ROM_LIBS).
 */
#ifndef MO5KIT_COMMON_ROM_ROM_H
#define MO5KIT_COMMON_ROM_ROM_H

#include "common/error.h"
#include "common/rom/dumps.h"

#include <stdint.h>

enum {
    ROM_BASIC_SIZE = 0x3000,
    ROM_MONITOR_SIZE = 0x1000,
    ROM_SIZE = ROM_BASIC_SIZE + ROM_MONITOR_SIZE,
};

/* A plain value, which owns nothing. */
typedef struct Rom {
    uint8_t bytes[ROM_SIZE]; /* $C000-$FFFF; a missing part is all $FF */
    bool has_basic;
    bool has_monitor;
} Rom;

/* On success at least one of the two parts is there. */
bool rom_load(Rom *rom, const char *path, Error *error);

/* Which known dump this is, or NULL. A ROM with both parts is known only if both are. */
const RomDump *rom_identify(const Rom *rom);

/* The checksum by which ROM lists would name the parts that are there. */
uint32_t rom_crc(const Rom *rom);

#endif
