/* From text to tokenised and ASCII files. */
#include "k7tools/basic/basic.h"

#include "common/charset.h"
#include "common/memory.h"
#include "common/text.h"
#include "k7tools/basic/keywords.h"
#include "k7tools/basic/transcode.h"

#include <ctype.h>
#include <string.h>

enum {
    LINE_NUMBER_MOST = 63999,
    TYPED_LINE_LIMIT = 255,
    PROGRAM_SIZE_LIMIT = 0x10000 - USER_RAM_START, /* for its addresses to fit in a word */
};

/* Where a line's text lies in `Program.text`. A size of 0 is no line. */
typedef struct Line {
    uint32_t offset, size;
    uint32_t source_line;
} Line;

typedef struct Program {
    const BasicSource *source;
    bool is_utf8;
    Buffer text; /* in the MO5's characters */
    Line *lines; /* by number */
} Program;

/* Editors put tabs where BASIC knows only spaces. Within a string, a tab moves the cursor. */
static void replace_tabs(uint8_t *text, size_t size)
{
    bool quoted = false;
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '"')
            quoted = !quoted;
        else if (text[i] == '\t' && !quoted)
            text[i] = ' ';
    }
}

static void store_line(Program *program, uint32_t number, Line line)
{
    const BasicSource *source = program->source;
    const Line *earlier = &program->lines[number];
    if (earlier->size > 0 && source->warn != NULL)
        source->warn("%s:%u: line %u %s the line of that number at %s:%u", source->name,
                     line.source_line, number, line.size > 0 ? "replaces" : "is empty, and deletes",
                     source->name, earlier->source_line);
    program->lines[number] = line;
}

static bool read_line(Program *program, const uint8_t *start, size_t size, uint32_t source_line,
                      Error *error)
{
    size_t at = program->text.size;
    if (!transcode_to_mo5(&program->text, start, size, program->is_utf8, error))
        return false;
    uint8_t *text = program->text.data;
    size_t end = program->text.size;
    while (end > at && (isblank(text[end - 1]) || text[end - 1] == '\f'))
        end--; /* as the MO5's screen editor does */
    while (at < end && isblank(text[at]))
        at++;
    if (at == end)
        return true;
    if (!isdigit(text[at]))
        return FAIL(error, "a line of BASIC must start with its number");
    replace_tabs(text + at, end - at);

    uint32_t number = 0;
    for (; at < end && isdigit(text[at]); at++) {
        number = number * 10 + (uint32_t)(text[at] - '0');
        if (number > LINE_NUMBER_MOST)
            return FAIL(error, "the line number is over %d", LINE_NUMBER_MOST);
    }
    if (at < end && text[at] == ' ')
        at++;
    store_line(program, number, (Line){(uint32_t)at, (uint32_t)(end - at), source_line});
    return true;
}

static bool read_program(Program *program, const BasicSource *source, Error *error)
{
    *program = (Program){.source = source,
                         .is_utf8 = utf8_is_valid(source->text, source->size),
                         .lines = memory_allocate(LINE_NUMBER_MOST + 1, sizeof(Line))};
    uint32_t source_line = 1;
    for (size_t at = 0; at < source->size; source_line++) {
        const uint8_t *start = source->text + at;
        const uint8_t *end = memchr(start, '\n', source->size - at);
        const size_t size = end != NULL ? (size_t)(end - start) : source->size - at;
        if (!read_line(program, start, size, source_line, error))
            return FAIL_IN(error, "%s:%u", source->name, source_line);
        at += size + 1;
    }
    for (size_t number = 0; number <= LINE_NUMBER_MOST; number++)
        if (program->lines[number].size > 0)
            return true;
    return FAIL(error, "%s: holds no line of BASIC", source->name);
}

static void free_program(Program *program)
{
    buffer_free(&program->text);
    free(program->lines);
}

/* Each of these takes something from the start of `text`, and returns how many bytes. */

static size_t take_string(Buffer *file, const uint8_t *text, size_t size)
{
    const uint8_t *close = memchr(text + 1, '"', size - 1);
    const size_t length = close != NULL ? (size_t)(close - text) + 1 : size;
    buffer_append(file, text, length);
    return length;
}

/* No keyword is sought inside a name: SCORE stays whole. */
static size_t take_name(Buffer *file, const uint8_t *text, size_t size)
{
    size_t length = 0;
    for (; length < size && isalnum(text[length]); length++)
        buffer_append_byte(file, (uint8_t)toupper(text[length]));
    return length;
}

static size_t take_keyword(Buffer *file, const uint8_t *text, size_t size)
{
    size_t length;
    const uint16_t token = keyword_match(text, size, &length);
    if (token == 0)
        return 0;
    if (token == TOKEN_ELSE || token == TOKEN_APOSTROPHE)
        buffer_append_byte(file, ':');
    if (token >> 8 == TOKEN_PREFIX)
        buffer_append_byte(file, TOKEN_PREFIX);
    buffer_append_byte(file, (uint8_t)token);
    if (token != TOKEN_REM && token != TOKEN_APOSTROPHE && token != TOKEN_DATA)
        return length;
    buffer_append(file, text + length, size - length);
    return size;
}

static size_t take_item(Buffer *file, const uint8_t *text, size_t size)
{
    if (text[0] == '"')
        return take_string(file, text, size);
    size_t length = take_keyword(file, text, size);
    if (length > 0)
        return length;
    if (isalpha(text[0]))
        return take_name(file, text, size);
    length = text[0] == CHARSET_SS2 && size >= 3 && charset_join(text[1], text[2]) != 0 ? 3 : 1;
    buffer_append(file, text, length);
    return length;
}

static void patch_word(Buffer *file, size_t offset, size_t word)
{
    file->data[offset] = (uint8_t)(word >> 8);
    file->data[offset + 1] = (uint8_t)word;
}

static bool write_tokens(const Program *program, Buffer *file, Error *error)
{
    buffer_append(file, (uint8_t[BASIC_HEAD_SIZE]){BASIC_MARK}, BASIC_HEAD_SIZE);
    const size_t start = file->size;
    for (unsigned number = 0; number <= LINE_NUMBER_MOST; number++) {
        const Line *line = &program->lines[number];
        if (line->size == 0)
            continue;
        const size_t link = file->size;
        buffer_append_be16(file, 0);
        buffer_append_be16(file, (uint16_t)number);
        const uint8_t *text = program->text.data + line->offset;
        for (size_t at = 0; at < line->size && file->size - start < PROGRAM_SIZE_LIMIT;)
            at += take_item(file, text + at, line->size - at);
        buffer_append_byte(file, 0);
        if (file->size + 2 - start > PROGRAM_SIZE_LIMIT)
            return FAIL(error, "%s:%u: the program is too large (the limit is %d bytes)",
                        program->source->name, line->source_line, PROGRAM_SIZE_LIMIT);
        patch_word(file, link, USER_RAM_START + file->size - start);
    }
    buffer_append_be16(file, 0);
    patch_word(file, start - 2, file->size - start);
    return true;
}

bool basic_tokenise(const BasicSource *source, Buffer *file, Error *error)
{
    Program program;
    const bool good = read_program(&program, source, error) && write_tokens(&program, file, error);
    free_program(&program);
    return good;
}

static void write_ascii(const Program *program, Buffer *file)
{
    const BasicSource *source = program->source;
    buffer_append_byte(file, '\r');
    for (unsigned number = 0; number <= LINE_NUMBER_MOST; number++) {
        const Line *line = &program->lines[number];
        if (line->size == 0)
            continue;
        const size_t start = file->size;
        buffer_printf(file, "%u ", number);
        buffer_append(file, program->text.data + line->offset, line->size);
        if (file->size - start > TYPED_LINE_LIMIT && source->warn != NULL)
            source->warn("%s:%u: the line has over %d bytes, which BASIC may not take as ASCII",
                         source->name, line->source_line, TYPED_LINE_LIMIT);
        buffer_append_byte(file, '\r');
    }
}

bool basic_to_ascii(const BasicSource *source, Buffer *file, Error *error)
{
    Program program;
    const bool good = read_program(&program, source, error);
    if (good)
        write_ascii(&program, file);
    free_program(&program);
    return good;
}
