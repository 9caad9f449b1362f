#include "common/text.h"

#include <string.h>

enum {
    CTRL_Z = 0x1A,
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    LAST_SURROGATE = 0xDFFF,
    LAST_CODE_POINT = 0x10FFFF,
    SNIFF_SIZE = 256,
};

static const uint8_t UTF8_MARK[] = {0xEF, 0xBB, 0xBF};

typedef struct WideEncoding {
    size_t unit_size; /* 0: not a wide encoding */
    bool big_endian;
} WideEncoding;

static bool is_character(uint32_t code_point)
{
    return code_point <= LAST_CODE_POINT &&
           (code_point < HIGH_SURROGATE || code_point > LAST_SURROGATE);
}

size_t utf8_decode(const uint8_t *bytes, size_t size, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (size == 0)
        return 0;
    *code_point = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > size)
        return 0;
    uint32_t value = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    if (value < least[length] || !is_character(value))
        return 0;
    *code_point = value;
    return length;
}

void utf8_append(Buffer *text, uint32_t code_point)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned tail = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    buffer_append_byte(text, (uint8_t)(lead[tail] | code_point >> 6 * tail));
    while (tail-- > 0)
        buffer_append_byte(text, (uint8_t)(0x80 | (code_point >> 6 * tail & 0x3F)));
}

bool utf8_is_valid(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        uint32_t code_point;
        const size_t length = utf8_decode(bytes + at, size - at, &code_point);
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

static uint32_t read_unit(const uint8_t *bytes, WideEncoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
    return unit;
}

/* Without a mark, a wide encoding shows in a start that reads as mostly ASCII. */
static bool looks_like(const Buffer *text, WideEncoding encoding)
{
    if (text->size < encoding.unit_size)
        return false;
    if (read_unit(text->data, encoding) == BYTE_ORDER_MARK)
        return true;
    size_t units = 0;
    size_t ascii = 0;
    for (size_t at = 0; at + encoding.unit_size <= text->size && at < SNIFF_SIZE;
         at += encoding.unit_size) {
        const uint32_t unit = read_unit(text->data + at, encoding);
        if (unit < '\t' || unit > LAST_CODE_POINT)
            return false;
        units++;
        ascii += unit < 0x80 ? 1 : 0;
    }
    return text->size % encoding.unit_size == 0 && ascii * 2 > units;
}

static WideEncoding detect_wide_encoding(const Buffer *text)
{
    static const WideEncoding candidates[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof candidates / sizeof candidates[0]; i++)
        if (looks_like(text, candidates[i]))
            return candidates[i];
    return (WideEncoding){0};
}

/* Converts as far as the text is valid, and says whether that was all of it. */
static bool narrow(Buffer *text, WideEncoding encoding)
{
    Buffer utf8 = {0};
    size_t at = 0;
    while (at + encoding.unit_size <= text->size) {
        uint32_t code_point = read_unit(text->data + at, encoding);
        size_t size = encoding.unit_size;
        if (size == 2 && code_point >> 10 == HIGH_SURROGATE >> 10 && at + 4 <= text->size) {
            const uint32_t low = read_unit(text->data + at + 2, encoding);
            if (low >> 10 == LOW_SURROGATE >> 10) {
                code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (low & 0x3FF));
                size = 4;
            }
        }
        if (!is_character(code_point))
            break;
        utf8_append(&utf8, code_point);
        at += size;
    }
    const bool whole = at == text->size;
    buffer_free(text);
    *text = utf8;
    return whole;
}

static void unify_line_ends(Buffer *text)
{
    if (memchr(text->data, '\r', text->size) == NULL)
        return;
    size_t kept = 0;
    for (size_t at = 0; at < text->size;) {
        size_t returns = 0;
        while (at + returns < text->size && text->data[at + returns] == '\r')
            returns++;
        if (returns == 0) {
            text->data[kept++] = text->data[at++];
            continue;
        }
        at += returns;
        /* CR CR LF is what converting a file twice leaves: still one line end. */
        if (at < text->size && text->data[at] == '\n')
            returns -= returns > 1 ? 2 : 1;
        memset(text->data + kept, '\n', returns);
        kept += returns;
    }
    text->size = kept;
}

/* Files that were joined keep their marks, each at the start of a line. */
static void drop_marks(Buffer *text)
{
    if (memchr(text->data, UTF8_MARK[0], text->size) == NULL)
        return;
    size_t kept = 0;
    for (size_t at = 0; at < text->size;) {
        if ((kept == 0 || text->data[kept - 1] == '\n') && text->size - at >= sizeof UTF8_MARK &&
            memcmp(text->data + at, UTF8_MARK, sizeof UTF8_MARK) == 0)
            at += sizeof UTF8_MARK;
        else
            text->data[kept++] = text->data[at++];
    }
    text->size = kept;
}

/* DOS and CP/M end a text with Ctrl-Z, and old disks pad it with more of them or with zeros. */
static void drop_padding(Buffer *text)
{
    for (size_t end = text->size; end > 0; end--) {
        const uint8_t last = text->data[end - 1];
        if (last == CTRL_Z || last == 0)
            text->size = end - 1;
        else if (last != '\n')
            break;
    }
}

static size_t line_at(const Buffer *text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text->data[i] == '\n' ? 1 : 0;
    return line;
}

bool text_normalise(Buffer *text, const char *name, Error *error)
{
    const WideEncoding encoding = detect_wide_encoding(text);
    const bool whole = encoding.unit_size == 0 || narrow(text, encoding);
    const bool starts_with_zero = buffer_string(text)[0] == '\0' && text->size > 0;
    unify_line_ends(text);
    if (!whole)
        return FAIL(error, "%s:%zu: the UTF-%zu text is cut short or damaged", name,
                    line_at(text, text->size), encoding.unit_size * 8);
    drop_marks(text);
    if (!starts_with_zero)
        drop_padding(text);

    const uint8_t *zero = memchr(text->data, 0, text->size);
    if (zero != NULL)
        return FAIL(error, "%s:%zu: this is not a text file (it holds a zero byte)", name,
                    line_at(text, (size_t)(zero - text->data)));
    if (text->size > 0 && text->data[text->size - 1] != '\n')
        buffer_append_byte(text, '\n');
    buffer_string(text);
    return true;
}

static bool is_harmless(uint32_t code_point)
{
    const bool control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    const bool reorders = (code_point >= 0x2028 && code_point <= 0x202E) ||
                          (code_point >= 0x2066 && code_point <= 0x2069);
    return code_point == '\t' || (!control && !reorders);
}

void text_append_escaped(Buffer *text, const void *bytes, size_t size)
{
    const uint8_t *source = bytes;
    for (size_t at = 0; at < size;) {
        uint32_t code_point;
        const size_t length = utf8_decode(source + at, size - at, &code_point);
        if (length > 0 && is_harmless(code_point)) {
            buffer_append(text, source + at, length);
            at += length;
        } else {
            buffer_printf(text, "\\x%02X", source[at++]);
        }
    }
}
