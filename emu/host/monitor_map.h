/*
 * What mo5emu relies on of the monitor's variables and font. They are the same in Thomson's
 * ROM and in the free firmware; the names are those of mo5.inc.
 */
#ifndef MO5KIT_EMU_HOST_MONITOR_MAP_H
#define MO5KIT_EMU_HOST_MONITOR_MAP_H

#include "common/charset.h"
#include "common/mo5_addresses.h"
#include "emu/core/mo5_debug.h"

enum {
    MONITOR_STATUS = 0x2019,
    MONITOR_STATUS_CURSOR = 0x04,
    MONITOR_STATUS_LOWER_CASE = 0x80,
    MONITOR_RANG = 0x201B,   /* the cursor's row */
    MONITOR_COLN = 0x201C,   /* its column, from 1 */
    MONITOR_SCRPT = 0x2021,  /* the byte that it inverts */
    MONITOR_EFCMPT = 0x2030, /* not 0 while it does */
    MONITOR_GENPTR = 0x2073,

    BASIC_WARM_MARK = 0x2200, /* Thomson's BASIC alone sets it, once it has started */
    BASIC_WARM_MARK_VALUE = 0xA5,
};

/* The font: glyphs by number, each stored with its bottom line first. */
enum {
    GLYPH_LINES = 8,
    GLYPH_ACCENT_LINES = 2, /* an accent takes the place of a small letter's top lines */
    GLYPH_FIRST_CODE = 0x20,
    GLYPH_BLOCK = 0x7F - GLYPH_FIRST_CODE,
    GLYPH_C_CEDILLA,
    GLYPH_GRAVE,
    GLYPH_ACUTE,
    GLYPH_CIRCUMFLEX,
    GLYPH_DIAERESIS,
};

/* For any accent but the cedilla. */
static inline unsigned accent_glyph(Accent accent)
{
    return accent == ACCENT_DIAERESIS ? GLYPH_DIAERESIS : GLYPH_GRAVE + (accent - ACCENT_GRAVE);
}

static inline uint16_t peek_word(const Mo5 *machine, uint16_t address)
{
    return (uint16_t)(mo5_peek(machine, address) << 8 | mo5_peek(machine, (uint16_t)(address + 1)));
}

static inline bool basic_has_started(const Mo5 *machine)
{
    return mo5_peek(machine, BASIC_WARM_MARK) == BASIC_WARM_MARK_VALUE &&
           mo5_place(machine, MO5_ROM_START).region == MO5_REGION_ROM;
}

#endif
