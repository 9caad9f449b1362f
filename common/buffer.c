#include "common/buffer.h"

#include "common/memory.h"

#include <stdio.h>
#include <string.h>

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}

uint8_t *buffer_extend(Buffer *buffer, size_t size)
{
    if (buffer->data == NULL || size > buffer->capacity - buffer->size)
        buffer->data = memory_grow(buffer->data, &buffer->capacity, buffer->size + size, 1);
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t size)
{
    if (size > 0)
        memcpy(buffer_extend(buffer, size), bytes, size);
}

void buffer_append_byte(Buffer *buffer, uint8_t byte)
{
    *buffer_extend(buffer, 1) = byte;
}

void buffer_append_repeated(Buffer *buffer, uint8_t byte, size_t count)
{
    memset(buffer_extend(buffer, count), byte, count);
}

void buffer_append_be16(Buffer *buffer, uint16_t word)
{
    buffer_append_byte(buffer, (uint8_t)(word >> 8));
    buffer_append_byte(buffer, (uint8_t)word);
}

void buffer_append_be32(Buffer *buffer, uint32_t value)
{
    buffer_append_be16(buffer, (uint16_t)(value >> 16));
    buffer_append_be16(buffer, (uint16_t)value);
}

void buffer_append_string(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    char line[256];
    const int length = vsnprintf(line, sizeof line, format, arguments);
    if (length >= (int)sizeof line) {
        const size_t size = (size_t)length + 1;
        vsnprintf((char *)buffer_extend(buffer, size), size, format, again);
        buffer->size--;
    } else if (length > 0) {
        buffer_append(buffer, line, (size_t)length);
    }
    va_end(again);
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

char *buffer_string(Buffer *buffer)
{
    buffer_append_byte(buffer, 0);
    buffer->size--;
    return (char *)buffer->data;
}

char *string_format(const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return buffer_string(&text);
}
