#include "common/charset.h"

#include "common/memory.h"

#include <uchar.h>

typedef struct AccentRow {
    Accent accent;
    uint32_t combining_mark;
    const char *plain;
    const char32_t *accented;
} AccentRow;

static const AccentRow ROWS[] = {
    {ACCENT_GRAVE, 0x300, "aeiouAEIOU", U"àèìòùÀÈÌÒÙ"},
    {ACCENT_ACUTE, 0x301, "aeiouyAEIOUY", U"áéíóúýÁÉÍÓÚÝ"},
    {ACCENT_CIRCUMFLEX, 0x302, "aeiouAEIOU", U"âêîôûÂÊÎÔÛ"},
    {ACCENT_DIAERESIS, 0x308, "aeiouyAEIOUY", U"äëïöüÿÄËÏÖÜŸ"},
    {ACCENT_CEDILLA, 0x327, "cC", U"çÇ"},
};

/* CP437 and CP850 from $80 on. */
static const char32_t DOS_LETTERS[] = U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ";

bool charset_split(uint32_t code_point, Accent *accent, uint8_t *letter)
{
    for (const AccentRow *row = ROWS; row < ROWS + COUNT_OF(ROWS); row++) {
        for (size_t i = 0; row->plain[i] != '\0'; i++) {
            if (row->accented[i] == code_point) {
                *accent = row->accent;
                *letter = (uint8_t)row->plain[i];
                return true;
            }
        }
    }
    return false;
}

uint32_t charset_join(uint8_t accent, uint8_t letter)
{
    for (const AccentRow *row = ROWS; row < ROWS + COUNT_OF(ROWS); row++)
        for (size_t i = 0; row->accent == accent && row->plain[i] != '\0'; i++)
            if ((uint8_t)row->plain[i] == letter)
                return row->accented[i];
    return 0;
}

bool charset_combining_accent(uint32_t code_point, Accent *accent)
{
    for (const AccentRow *row = ROWS; row < ROWS + COUNT_OF(ROWS); row++) {
        if (row->combining_mark == code_point) {
            *accent = row->accent;
            return true;
        }
    }
    return false;
}

uint32_t charset_legacy_letter(uint8_t byte)
{
    const size_t dos_index = (size_t)byte - 0x80;
    const uint32_t code_point =
        dos_index < COUNT_OF(DOS_LETTERS) - 1 ? DOS_LETTERS[dos_index] : byte;
    Accent accent;
    uint8_t letter;
    return charset_split(code_point, &accent, &letter) ? code_point : 0;
}
