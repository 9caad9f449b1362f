/* From tokenised and protected files to text. */
#include "k7tools/basic/basic.h"

#include "k7tools/basic/keywords.h"
#include "k7tools/basic/transcode.h"

#include <string.h>

enum {
    LINE_HEAD_SIZE = 4,
    /* The cipher's two keys are constants in the ROM; each is read from its end to its start. */
    FIRST_KEY = 0xDC37 - 0xC000,
    FIRST_KEY_SIZE = 11,
    SECOND_KEY = 0xDC1E - 0xC000,
    SECOND_KEY_SIZE = 13,
};

/* Returns how many bytes the token has; 0 if there is none. */
static size_t list_token(Buffer *text, const uint8_t *bytes, size_t size, bool *is_remark)
{
    size_t at = 0;
    if (size > 1 && bytes[0] == ':' && (bytes[1] == TOKEN_ELSE || bytes[1] == TOKEN_APOSTROPHE))
        at++;
    uint16_t token = bytes[at++];
    if (token == TOKEN_PREFIX && at < size)
        token = (uint16_t)(token << 8 | bytes[at++]);
    const char *name = keyword_name(token);
    if (name == NULL)
        return 0;
    buffer_append_string(text, name);
    *is_remark = token == TOKEN_REM || token == TOKEN_APOSTROPHE;
    return at;
}

static void list_line(Buffer *text, const uint8_t *bytes, size_t size)
{
    bool quoted = false;
    bool is_remark = false;
    for (size_t at = 0; at < size;) {
        size_t length =
            quoted || is_remark ? 0 : list_token(text, bytes + at, size - at, &is_remark);
        if (length == 0) {
            quoted = quoted != (bytes[at] == '"');
            length = transcode_character(text, bytes + at, size - at);
        }
        at += length;
    }
}

bool basic_list(const uint8_t *file, size_t size, Buffer *text)
{
    if (size < BASIC_HEAD_SIZE || file[0] != BASIC_MARK)
        return false;
    const size_t stated = BASIC_HEAD_SIZE + (size_t)read_be16(file + 1);
    if (size > stated)
        size = stated;
    size_t at = BASIC_HEAD_SIZE;
    while (size - at > LINE_HEAD_SIZE && read_be16(file + at) != 0) {
        const uint8_t *line = file + at + LINE_HEAD_SIZE;
        const uint8_t *end = memchr(line, 0, size - at - LINE_HEAD_SIZE);
        if (end == NULL)
            return false;
        buffer_printf(text, "%u ", read_be16(file + at + 2));
        list_line(text, line, (size_t)(end - line));
        buffer_append_byte(text, '\n');
        at = (size_t)(end - file) + 1;
    }
    return size == stated && size - at == 2 && read_be16(file + at) == 0;
}

void basic_decipher(uint8_t *file, size_t size, const uint8_t *rom)
{
    for (size_t at = BASIC_HEAD_SIZE; at < size; at++) {
        const size_t i = FIRST_KEY_SIZE - (at - BASIC_HEAD_SIZE) % FIRST_KEY_SIZE;
        const size_t j = SECOND_KEY_SIZE - (at - BASIC_HEAD_SIZE) % SECOND_KEY_SIZE;
        file[at] = (uint8_t)(((file[at] - j) ^ rom[FIRST_KEY + i] ^ rom[SECOND_KEY + j]) + i);
    }
    if (size > 0)
        file[0] = BASIC_MARK;
}
