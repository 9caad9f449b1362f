/*
 * A program as it lies in memory, and the file formats that hold one.
 *
 * All zero is an empty image. It owns everything in it; release it with image_free(), also after a
 * failed read. Read the fields freely, and add to it with the functions below (`entry`,
 * `has_entry`, `files` and `lines` are set directly).
 */
#ifndef MO5KIT_COMMON_IMAGE_IMAGE_H
#define MO5KIT_COMMON_IMAGE_IMAGE_H

#include "common/arena.h"
#include "common/buffer.h"
#include "common/error.h"
#include "common/image/sources.h"

enum {
    ADDRESS_SPACE_SIZE = 0x10000,
    IMAGE_SEGMENT_LIMIT = 250000, /* in a file that is read */
};

typedef enum ImageFormat {
    IMAGE_FORMAT_RAW,  /* the bytes in source order, reserved space as zeros, no addresses */
    IMAGE_FORMAT_ABS,  /* memory from the lowest to the highest byte, gaps as zeros */
    IMAGE_FORMAT_DECB, /* Thomson BIN */
    IMAGE_FORMAT_SREC,
    IMAGE_FORMAT_IHEX,
    IMAGE_FORMAT_ELF, /* the only one with symbols and lines */
} ImageFormat;

/* Bytes to load. Never empty. In an image that was read, none passes $FFFF. */
typedef struct ImageSegment {
    uint32_t address;
    Buffer bytes;
    const char *name; /* of the linker's section, or NULL */
} ImageSegment;

/* Memory that the program uses but does not load: RMB, or a bss section. */
typedef struct ImageReservation {
    uint32_t address;
    uint32_t size;
    size_t segments_before; /* its place in source order */
    const char *name;
} ImageReservation;

typedef enum ImageSymbolKind {
    IMAGE_SYMBOL_LABEL,    /* a place in the program or its variables */
    IMAGE_SYMBOL_CONSTANT, /* EQU, SET and the like: may or may not be an address */
} ImageSymbolKind;

typedef struct ImageSymbol {
    const char *name; /* those that are not global may repeat */
    int32_t value;
    ImageSymbolKind kind;
    bool is_global; /* exported; in a program assembled whole, any but a local label */
} ImageSymbol;

typedef struct Image {
    ARRAY(ImageSegment) segments; /* in source order: where two overlap, the later one wins */
    ARRAY(ImageReservation) reservations;
    uint16_t entry;
    bool has_entry; /* the formats write "none" as 0, so 0 is read as none */
    ARRAY(ImageSymbol) symbols;
    SourceFiles files;
    SourceLines lines; /* in any order when written; by address when read */
    Arena names;
    const char *section_name;          /* see image_start_section() */
    size_t reservations_before_origin; /* see image_note_origin() */
} Image;

void image_free(Image *image);

/* Adds bytes, to the last segment if they follow it. */
void image_emit(Image *image, uint32_t address, const void *bytes, size_t size);

void image_reserve(Image *image, uint32_t address, uint32_t size);

/*
 * Call at each ORG. Space reserved before an ORG that comes before the first byte is left out of
 * raw output.
 */
void image_note_origin(Image *image);

/* Names what is emitted or reserved from now on. The name is copied. */
void image_start_section(Image *image, const char *name);

/* The name is copied. */
void image_add_symbol(Image *image, ImageSymbol symbol);

/* The symbol of that name, a global one if there is one; or NULL. Searches the whole list. */
const ImageSymbol *image_find_symbol(const Image *image, const char *name);

/* The lowest address loaded and the one after the highest. False if there are no bytes. */
bool image_extent(const Image *image, uint32_t *start, uint32_t *end);

/* Appends memory from `start` up to `end`, with `fill` where nothing is loaded. */
void image_flatten(const Image *image, uint32_t start, uint32_t end, uint8_t fill, Buffer *memory);

/* decb or bin, raw, abs, srec, ihex or hex, elf. Case is ignored. */
bool image_format_from_name(const char *name, ImageFormat *format);

/*
 * The format that these bytes start like: DECB, SREC, IHEX or ELF, else RAW. A damaged file is
 * still recognised, so that reading it can say what is wrong. Any bytes that start with a zero and
 * a plausible block header look like DECB: try other kinds of file first.
 */
ImageFormat image_recognise(const uint8_t *bytes, size_t size);

/*
 * Reads a BIN, S-record, hex or ELF program, told by its content, into an empty image.
 * Messages start with `name`. Anything else, an unlinked object too, is an error.
 */
bool image_read(Image *image, const uint8_t *bytes, size_t size, const char *name, Error *error);

/* The same from a file. */
bool image_read_file(Image *image, const char *path, Error *error);

/* Takes the bytes as they are, to be loaded at `address`. Sets no entry. */
bool image_read_raw(Image *image, const uint8_t *bytes, size_t size, uint16_t address,
                    const char *name, Error *error);

/* Appends the file's bytes to `file`. Addresses past $FFFF are cut to 16 bits. */
void image_write(const Image *image, ImageFormat format, Buffer *file);

#endif
