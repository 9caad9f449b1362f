/* The BASIC tokeniser, whose output must list, and the lister. */
#include "tests/fuzz/fuzz.h"

#include "common/text.h"
#include "k7tools/basic/basic.h"
#include "k7tools/basic/transcode.h"

#include <stdlib.h>

static void tokenise(const Buffer *text)
{
    const BasicSource source = {.name = "fuzz", .text = text->data, .size = text->size};
    Buffer file = {0};
    Buffer listing = {0};
    Error error;
    if (basic_tokenise(&source, &file, &error) && !basic_list(file.data, file.size, &listing))
        abort();
    basic_to_ascii(&source, &file, &error);
    buffer_free(&file);
    buffer_free(&listing);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer text = {0};
    basic_list(data, size, &text);
    transcode_lines_from_mo5(&text, data, size);
    if (!utf8_is_valid(text.data, text.size))
        abort();

    Error error;
    text.size = 0;
    buffer_append(&text, data, size);
    if (text_normalise(&text, "fuzz", &error))
        tokenise(&text);
    buffer_free(&text);
    return 0;
}
