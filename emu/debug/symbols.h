/*
 * What is known about the programs in memory, the firmware among them: names, source lines, and
 * which bytes are code, data or reserved. The names of mo5.inc are always known.
 *
 * It copies what it needs from each image. Release it with symbols_destroy(); the strings that it
 * returns last until then.
 */
#ifndef MO5KIT_EMU_DEBUG_SYMBOLS_H
#define MO5KIT_EMU_DEBUG_SYMBOLS_H

#include "emu/debug/decoder.h"
#include "emu/debug/lines.h"

typedef struct Symbol {
    const char *name;
    int32_t value;
    bool is_label; /* else a constant */
    bool is_global;
    bool is_firmware;
} Symbol;

typedef struct Label {
    const char *name; /* NULL if there is none */
    uint16_t address;
} Label;

/* The bits of Symbols.uses. */
enum {
    USE_LOADED = 0x01,
    USE_RESERVED = 0x02,
    USE_CODE = 0x04,     /* known only where there are lines */
    USE_BOUNDARY = 0x08, /* a label, or the start of a segment or a reservation */
    USE_ROUTINE = 0x10,  /* the entry, or the target of a call */
    USE_FIRMWARE = 0x20,
};

typedef struct Symbols {
    Decoder decoder;
    Lines lines;
    uint8_t uses[ADDRESS_SPACE_SIZE];
    ARRAY(const Symbol *) all;
    NameTable by_name;
    const Symbol *named[ADDRESS_SPACE_SIZE];  /* the best name with each value */
    const Symbol *before[ADDRESS_SPACE_SIZE]; /* the label that each address follows */
    Arena arena;
} Symbols;

Symbols *symbols_create(void);
void symbols_destroy(Symbols *symbols);

/* `path` is the image's file, or NULL. A program's names hide the firmware's. */
void symbols_add(Symbols *symbols, const Image *image, const char *path, bool is_firmware);

/* The symbol with exactly that name, or NULL. The names of mo5.inc are not searched. */
const Symbol *symbols_find(const Symbols *symbols, const char *name, size_t length);

/* The value of a name, of mo5.inc too; in another case if need be. Else offers the nearest. */
bool symbols_value(const Symbols *symbols, const char *name, size_t length, int32_t *value,
                   Error *error);

/* The label at that address, or a program's constant that looks like it; or NULL. */
const char *symbols_name_at(const Symbols *symbols, uint16_t address);

/* The label at or before an address, within the same stretch of a program. */
Label symbols_label_before(const Symbols *symbols, uint16_t address);

/* Whether a program has data or reserved space there, or the monitor a variable. */
bool symbols_is_data(const Symbols *symbols, uint16_t address);

/* How many bytes of data there are from a label or a monitor variable to the next; at least 1. */
uint32_t symbols_data_size(const Symbols *symbols, uint16_t address);

/* Appends "draw", "draw+3" or "SYS_PORTA". False, with nothing appended, if there is no name. */
bool symbols_append_name(Buffer *text, const Symbols *symbols, uint16_t address);

/* Appends "$4003 <draw+3>", or the number alone. */
void symbols_append_address(Buffer *text, const Symbols *symbols, uint16_t address);

#endif
