/*
 * Between UTF-8 and the MO5's text. A byte with no character of its own is shown as a stand-in,
 * which reads back as that byte: a control code as its Unicode picture, $80-$FF as U+F080-U+F0FF.
 */
#ifndef MO5KIT_K7TOOLS_BASIC_TRANSCODE_H
#define MO5KIT_K7TOOLS_BASIC_TRANSCODE_H

#include "common/buffer.h"

/*
 * Appends the MO5's bytes for some text; `is_utf8` is false for Latin-1 and DOS files.
 * Fails, with a message that names no place, on a character that the MO5 lacks.
 */
bool transcode_to_mo5(Buffer *bytes, const uint8_t *text, size_t size, bool is_utf8, Error *error);

/* Appends the character that starts `bytes` as UTF-8, and returns how many bytes it took. */
size_t transcode_character(Buffer *text, const uint8_t *bytes, size_t size);

/* Appends a text file of the MO5's as UTF-8 lines. */
void transcode_lines_from_mo5(Buffer *text, const uint8_t *bytes, size_t size);

#endif
