/* The dumps of Thomson's MO5 ROMs that are in circulation, by their CRC-32. */
#ifndef MO5KIT_COMMON_ROM_DUMPS_H
#define MO5KIT_COMMON_ROM_DUMPS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct RomDump {
    const char *name;
    size_t size;
    uint32_t crc;
    bool patched; /* its tape, pen and printer routines are another emulator's trap opcodes */
    bool qwerty;  /* for the export model, whose keys are laid out differently */
} RomDump;

uint32_t rom_dump_crc(const uint8_t *bytes, size_t size);

/* NULL if these bytes are no known dump. */
const RomDump *rom_dump_find(const uint8_t *bytes, size_t size);

#endif
