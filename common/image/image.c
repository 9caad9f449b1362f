/* The image itself; its files are in image_file.c. */
#include "common/image/image.h"

#include <string.h>

void image_free(Image *image)
{
    for (size_t i = 0; i < image->segments.count; i++)
        buffer_free(&image->segments.items[i].bytes);
    ARRAY_FREE(&image->segments);
    ARRAY_FREE(&image->reservations);
    ARRAY_FREE(&image->symbols);
    ARRAY_FREE(&image->lines);
    source_files_free(&image->files);
    arena_free(&image->names);
    *image = (Image){0};
}

/* The reservation that was added after the last byte, if any. */
static ImageReservation *trailing_reservation(const Image *image)
{
    if (image->reservations.count == 0)
        return NULL;
    ImageReservation *last = &image->reservations.items[image->reservations.count - 1];
    return last->segments_before == image->segments.count ? last : NULL;
}

static bool continues_last_segment(const Image *image, uint32_t address)
{
    if (image->segments.count == 0 || trailing_reservation(image) != NULL)
        return false;
    const ImageSegment *last = &image->segments.items[image->segments.count - 1];
    return last->address + last->bytes.size == address && last->name == image->section_name;
}

void image_emit(Image *image, uint32_t address, const void *bytes, size_t size)
{
    if (size == 0)
        return;
    if (!continues_last_segment(image, address))
        ARRAY_PUSH(&image->segments,
                   (ImageSegment){.address = address, .name = image->section_name});
    buffer_append(&image->segments.items[image->segments.count - 1].bytes, bytes, size);
}

void image_reserve(Image *image, uint32_t address, uint32_t size)
{
    if (size == 0)
        return;
    ImageReservation *last = trailing_reservation(image);
    if (last != NULL && last->address + last->size == address &&
        last->name == image->section_name &&
        image->reservations.count > image->reservations_before_origin)
        last->size += size;
    else
        ARRAY_PUSH(&image->reservations,
                   (ImageReservation){address, size, image->segments.count, image->section_name});
}

void image_note_origin(Image *image)
{
    if (image->segments.count == 0)
        image->reservations_before_origin = image->reservations.count;
}

void image_start_section(Image *image, const char *name)
{
    if (image->section_name == NULL || strcmp(image->section_name, name) != 0)
        image->section_name = arena_copy_string(&image->names, name, strlen(name));
}

void image_add_symbol(Image *image, ImageSymbol symbol)
{
    symbol.name = arena_copy_string(&image->names, symbol.name, strlen(symbol.name));
    ARRAY_PUSH(&image->symbols, symbol);
}

const ImageSymbol *image_find_symbol(const Image *image, const char *name)
{
    const ImageSymbol *found = NULL;
    for (size_t i = 0; i < image->symbols.count; i++) {
        const ImageSymbol *symbol = &image->symbols.items[i];
        if (strcmp(symbol->name, name) != 0)
            continue;
        if (symbol->is_global)
            return symbol;
        if (found == NULL)
            found = symbol;
    }
    return found;
}

bool image_extent(const Image *image, uint32_t *start, uint32_t *end)
{
    *start = *end = 0;
    for (size_t i = 0; i < image->segments.count; i++) {
        const ImageSegment *segment = &image->segments.items[i];
        const uint16_t address = (uint16_t)segment->address;
        const uint32_t segment_end = address + (uint32_t)segment->bytes.size;
        if (i == 0 || address < *start)
            *start = address;
        if (segment_end > *end)
            *end = segment_end;
    }
    return image->segments.count > 0;
}

void image_flatten(const Image *image, uint32_t start, uint32_t end, uint8_t fill, Buffer *memory)
{
    if (end <= start)
        return;
    const size_t base = memory->size;
    buffer_append_repeated(memory, fill, end - start);
    for (size_t i = 0; i < image->segments.count; i++) {
        const ImageSegment *segment = &image->segments.items[i];
        const uint16_t address = (uint16_t)segment->address;
        const size_t segment_end = address + segment->bytes.size;
        const size_t from = address > start ? address : start;
        const size_t to = segment_end < end ? segment_end : end;
        if (from < to)
            memcpy(memory->data + base + (from - start), segment->bytes.data + (from - address),
                   to - from);
    }
}
