#include "common/rom/dumps.h"

#include "common/memory.h"

#include <zlib.h>

static const RomDump dumps[] = {
    {"MO5 ROM, version 1.1", 16384, 0x237C60BF, false, false},
    {"MO5 monitor, version 1.1", 4096, 0xF0EA9140, false, false},
    {"MO5 BASIC, from ROM version 1.1", 12288, 0xC2C11B9D, false, false},
    {"MO5 ROM, version 1.0", 16384, 0xF62D2F3A, false, false},
    {"MO5E ROM", 16384, 0x56F11CF3, false, true},
    {"MO5E monitor", 4096, 0x6520213A, false, true},
    {"MO5E BASIC", 12288, 0x934A72B2, false, true},
    {"MO5 ROM from bitbox-micromo", 16384, 0x709DFEAC, true, false},
    {"MO5 ROM from MO5-Emulator", 16384, 0x42CD8614, true, false},
};

uint32_t rom_dump_crc(const uint8_t *bytes, size_t size)
{
    return (uint32_t)crc32_z(0, bytes, size);
}

const RomDump *rom_dump_find(const uint8_t *bytes, size_t size)
{
    const uint32_t crc = rom_dump_crc(bytes, size);
    for (size_t i = 0; i < COUNT_OF(dumps); i++)
        if (dumps[i].size == size && dumps[i].crc == crc)
            return &dumps[i];
    return NULL;
}
