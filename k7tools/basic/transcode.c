#include "k7tools/basic/transcode.h"

#include "common/charset.h"
#include "common/text.h"

#include <ctype.h>

enum {
    DELETE = 0x7F,
    CONTROL_PICTURES = 0x2400,
    DELETE_PICTURE = 0x2421,
    PRIVATE_CHARACTERS = 0xF000,
    NO_BREAK_SPACE = 0xA0,
    NARROW_NO_BREAK_SPACE = 0x202F,
    ACCENTED_SIZE = 3,
};

/* The one byte that stands for a character, or -1. */
static int single_byte(uint32_t code_point)
{
    if (code_point == NO_BREAK_SPACE || code_point == NARROW_NO_BREAK_SPACE)
        return ' ';
    if (code_point == DELETE_PICTURE)
        return DELETE;
    if (code_point > CONTROL_PICTURES && code_point < CONTROL_PICTURES + ' ')
        return (int)(code_point - CONTROL_PICTURES);
    if (code_point > PRIVATE_CHARACTERS + DELETE && code_point <= PRIVATE_CHARACTERS + 0xFF)
        return (int)(code_point - PRIVATE_CHARACTERS);
    return code_point > 0 && code_point <= DELETE ? (int)code_point : -1;
}

static void append_accented(Buffer *bytes, Accent accent, uint8_t letter)
{
    buffer_append(bytes, (uint8_t[]){CHARSET_SS2, (uint8_t)accent, letter}, ACCENTED_SIZE);
}

static bool refuse_character(uint32_t code_point, Error *error)
{
    const char *hint = "";
    if (code_point == 0x201C || code_point == 0x201D || code_point == 0xAB || code_point == 0xBB)
        hint = "; write a plain \" instead";
    else if (code_point == 0x2018 || code_point == 0x2019)
        hint = "; write a plain ' instead";
    else if (code_point == 0x2013 || code_point == 0x2014 || code_point == 0x2212)
        hint = "; write a plain - instead";
    Buffer character = {0};
    utf8_append(&character, code_point);
    error_format(error, "the MO5 has no character '%s' (U+%04X)%s", buffer_string(&character),
                 (unsigned)code_point, hint);
    buffer_free(&character);
    return false;
}

bool transcode_to_mo5(Buffer *bytes, const uint8_t *text, size_t size, bool is_utf8, Error *error)
{
    bool after_letter = false;
    for (size_t at = 0; at < size;) {
        uint32_t code_point = text[at];
        size_t length = 1;
        if (code_point > DELETE &&
            (!is_utf8 || (length = utf8_decode(text + at, size - at, &code_point)) == 0)) {
            length = 1;
            code_point = charset_legacy_letter(text[at]);
            if (code_point == 0)
                return FAIL(error,
                            "byte $%02X is not UTF-8, nor an accented letter in Latin-1 or "
                            "CP437; save the file as UTF-8",
                            text[at]);
        }
        Accent accent;
        uint8_t letter;
        const int byte = single_byte(code_point);
        if (byte >= 0)
            buffer_append_byte(bytes, (uint8_t)byte);
        else if (charset_split(code_point, &accent, &letter))
            append_accented(bytes, accent, letter);
        else if (after_letter && charset_combining_accent(code_point, &accent))
            append_accented(bytes, accent, bytes->data[--bytes->size]);
        else
            return refuse_character(code_point, error);
        after_letter = byte >= 0 && isalpha(byte);
        at += length;
    }
    return true;
}

size_t transcode_character(Buffer *text, const uint8_t *bytes, size_t size)
{
    const uint32_t accented =
        size >= ACCENTED_SIZE && bytes[0] == CHARSET_SS2 ? charset_join(bytes[1], bytes[2]) : 0;
    if (accented != 0) {
        utf8_append(text, accented);
        return ACCENTED_SIZE;
    }
    const uint32_t byte = bytes[0];
    utf8_append(text, byte < ' '       ? CONTROL_PICTURES + byte
                      : byte == DELETE ? DELETE_PICTURE
                      : byte > DELETE  ? PRIVATE_CHARACTERS + byte
                                       : byte);
    return 1;
}

void transcode_lines_from_mo5(Buffer *text, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        if (bytes[at] != '\r') {
            at += transcode_character(text, bytes + at, size - at);
            continue;
        }
        if (at > 0) /* BASIC starts its listings with an empty line */
            buffer_append_byte(text, '\n');
        at += at + 1 < size && bytes[at + 1] == '\n' ? 2 : 1;
    }
}
