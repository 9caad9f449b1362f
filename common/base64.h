/* Bytes as text, as in RFC 4648. Both functions append to their buffer. */
#ifndef MO5KIT_COMMON_BASE64_H
#define MO5KIT_COMMON_BASE64_H

#include "common/buffer.h"

void base64_append(Buffer *text, const uint8_t *bytes, size_t size);

/* False if the text is not base64. The padding may be left out. */
bool base64_decode(Buffer *bytes, const char *text);

#endif
