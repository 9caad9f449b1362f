/* Text as people save it, and text made safe to show. */
#ifndef MO5KIT_COMMON_TEXT_H
#define MO5KIT_COMMON_TEXT_H

#include "common/buffer.h"
#include "common/error.h"

/* The length of the valid UTF-8 character that starts `bytes`, or 0 if there is none. */
size_t utf8_decode(const uint8_t *bytes, size_t size, uint32_t *code_point);
void utf8_append(Buffer *text, uint32_t code_point);
bool utf8_is_valid(const uint8_t *bytes, size_t size);

/*
 * Turns a text file's bytes into plain lines, in place: UTF-16 and UTF-32 become UTF-8; byte-order
 * marks and a closing Ctrl-Z go; CR and CRLF become LF, and the last line gets one. Bytes above $7F
 * in any other file stay as they are. Fails on broken UTF-16 and on a file that is not text, with
 * a message that starts with `name` and the line.
 */
bool text_normalise(Buffer *text, const char *name, Error *error);

/*
 * Appends text that a terminal will show and not obey: control characters other than tab, marks
 * that reorder text, and invalid UTF-8 are written as \xNN.
 */
void text_append_escaped(Buffer *text, const void *bytes, size_t size);

#endif
