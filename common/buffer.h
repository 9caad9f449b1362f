/*
 * A growable run of bytes, also used to build text. All zero is empty.
 * Its holder releases it with buffer_free().
 */
#ifndef MO5KIT_COMMON_BUFFER_H
#define MO5KIT_COMMON_BUFFER_H

#include "common/error.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
} Buffer;

void buffer_free(Buffer *buffer);

/* Lengthens the buffer and returns where the new, unset bytes start. */
uint8_t *buffer_extend(Buffer *buffer, size_t size);

void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_append_byte(Buffer *buffer, uint8_t byte);
void buffer_append_repeated(Buffer *buffer, uint8_t byte, size_t count);
void buffer_append_be16(Buffer *buffer, uint16_t word);
void buffer_append_be32(Buffer *buffer, uint32_t value);
void buffer_append_string(Buffer *buffer, const char *text);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The contents with a zero after them, valid until the buffer changes. */
char *buffer_string(Buffer *buffer);

/* A new formatted string, which the caller frees. */
char *string_format(const char *format, ...) PRINTF_LIKE(1, 2);

static inline uint16_t read_be16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static inline uint32_t read_be32(const uint8_t *bytes)
{
    return (uint32_t)read_be16(bytes) << 16 | read_be16(bytes + 2);
}

#endif
