/*
 * The text of source files, read when first wanted. All zero is empty; release it with
 * source_texts_free(). A file that cannot be read has no lines.
 */
#ifndef MO5KIT_EMU_DEBUG_SOURCE_TEXT_H
#define MO5KIT_EMU_DEBUG_SOURCE_TEXT_H

#include "emu/debug/lines.h"

typedef struct SourceText {
    uint32_t file;
    Buffer bytes;
    ARRAY(size_t) starts;
} SourceText;

typedef ARRAY(SourceText) SourceTexts;

void source_texts_free(SourceTexts *texts);

uint32_t source_line_count(SourceTexts *texts, const Lines *lines, uint32_t file);

/* The line without its end, valid until `texts` is released; or NULL. */
const char *source_line(SourceTexts *texts, const Lines *lines, SourcePlace place);

#endif
