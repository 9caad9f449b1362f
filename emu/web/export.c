#include "config.h"

#include "emu/web/export.h"

#ifdef HAVE_WASM

#include "common/base64.h"
#include "common/memory.h"
#include "common/text.h"

#include <string.h>
#include <zlib.h>

/* The build embeds these files, each with a zero after it. */
extern const uint8_t web_template[], web_style[], web_script[], web_licence[], web_core[];
extern const size_t web_core_size;

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Appends any bytes so that they are text in an element, and nothing more. */
static void append_text(Buffer *html, const char *text)
{
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t left = strlen(text); left > 0;) {
        uint32_t code_point = 0;
        size_t length = utf8_decode(bytes, left, &code_point);
        const bool is_control = code_point < ' ' || (code_point >= 0x7F && code_point < 0xA0);
        if (length == 0 || (is_control && code_point != '\n'))
            code_point = REPLACEMENT_CHARACTER;
        if (code_point == '<' || code_point == '>' || code_point == '&')
            buffer_printf(html, "&#%u;", (unsigned)code_point);
        else
            utf8_append(html, code_point);
        length = length == 0 ? 1 : length;
        bytes += length;
        left -= length;
    }
}

/* Appends bytes as the page's embeddedBytes() reads them. */
static bool append_packed(Buffer *html, const uint8_t *bytes, size_t size, Error *error)
{
    uLongf packed_size = compressBound(size);
    uint8_t *packed = memory_allocate(packed_size, 1);
    const int status = compress(packed, &packed_size, bytes, size);
    if (status == Z_OK)
        base64_append(html, packed, packed_size);
    free(packed);
    return status == Z_OK || FAIL(error, "cannot compress the page: %s", zError(status));
}

static bool append_media(Buffer *html, const WebPage *page, Error *error)
{
    if (page->media != WEB_MEDIA_SIGNAL)
        return append_packed(html, page->bytes, page->size, error);

    Buffer words = {0}; /* in WebAssembly's byte order */
    for (size_t i = 0; i < page->edge_count; i++)
        for (unsigned shift = 0; shift < 32; shift += 8)
            buffer_append_byte(&words, (uint8_t)(page->edges[i] >> shift));
    const bool appended = append_packed(html, words.data, words.size, error);
    buffer_free(&words);
    return appended;
}

/* Appends what stands for the {{field}} that starts `field`. */
static bool append_field(Buffer *html, const char *field, const WebPage *page, Error *error)
{
    static const char *const kinds[] = {
        [WEB_MEDIA_NONE] = "empty",          [WEB_MEDIA_K7] = "k7",
        [WEB_MEDIA_SIGNAL] = "signal",       [WEB_MEDIA_PROGRAM] = "program",
        [WEB_MEDIA_CARTRIDGE] = "cartridge", [WEB_MEDIA_STATE] = "state",
    };
#define IS(name) (strncmp(field, "{{" name "}}", strlen("{{" name "}}")) == 0)
    if (IS("core"))
        return append_packed(html, web_core, web_core_size, error);
    if (IS("rom"))
        return append_packed(html, page->rom, page->rom_size, error);
    if (IS("media"))
        return append_media(html, page, error);

    if (IS("title"))
        append_text(html, page->title != NULL ? page->title : "Thomson MO5");
    else if (IS("command"))
        append_text(html, page->command != NULL ? page->command : "");
    else if (IS("kind"))
        buffer_append_string(html, kinds[page->media]);
    else if (IS("licence"))
        buffer_append_string(html, (const char *)web_licence);
    else if (IS("style"))
        buffer_append_string(html, (const char *)web_style);
    else if (IS("script"))
        buffer_append_string(html, (const char *)web_script);
    else
        return FAIL(error, "the page's template has an unknown field, %.20s", field);
    return true;
#undef IS
}

/* A saved state holds the ROM that it was made on. */
static bool state_has_our_rom(const WebPage *page)
{
    for (size_t at = 0; at + page->rom_size <= page->size; at++)
        if (memcmp(page->bytes + at, page->rom, page->rom_size) == 0)
            return true;
    return false;
}

bool web_export(const WebPage *page, Buffer *html, Error *error)
{
    if (page->media == WEB_MEDIA_STATE && !state_has_our_rom(page))
        return FAIL(error, "the saved state holds a ROM other than this version's free firmware, "
                           "and a page never carries one");

    const char *rest = (const char *)web_template;
    for (const char *field = strstr(rest, "{{"); field != NULL; field = strstr(rest, "{{")) {
        buffer_append(html, rest, (size_t)(field - rest));
        if (!append_field(html, field, page, error))
            return false;
        rest = strstr(field, "}}") + strlen("}}");
    }
    buffer_append_string(html, rest);
    return true;
}

#else

bool web_export(const WebPage *page, Buffer *html, Error *error)
{
    (void)page;
    (void)html;
    return FAIL(error, "this build cannot make web pages: install clang, lld, wasi-libc and "
                       "libclang-rt-dev-wasm32, and build again");
}

#endif
