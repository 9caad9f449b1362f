/*
 * A source once it has been read: items in source order, with their expressions and symbols.
 * The text is read only once; every later stage works on this.
 *
 * An address is a Place: so many bytes after an Anchor. A new anchor starts wherever that distance
 * stops being known: at an ORG, in a section, and after an item whose size is still open.
 */
#ifndef MO5KIT_AS6809_PROGRAM_H
#define MO5KIT_AS6809_PROGRAM_H

#include "as6809/pragma.h"
#include "as6809/symbol.h"
#include "common/image/object.h"

enum { NO_SECTION = 0 };

typedef struct Place {
    uint32_t anchor;
    int32_t offset;
} Place;

typedef struct Anchor {
    Value address; /* based on the anchor itself while it is not known */
    uint32_t item; /* the one that it follows */
    bool is_fixed;
    bool has_least;
    int32_t least; /* its address if every count that refers forward were 0 */
} Anchor;

/* How an instruction's operand is encoded. */
typedef enum Shape {
    SHAPE_IMMEDIATE,
    SHAPE_ADDRESS,     /* direct or extended */
    SHAPE_OFFSET,      /* n,R */
    SHAPE_PC_OFFSET,   /* n,PC */
    SHAPE_PC_RELATIVE, /* target,PCR */
    SHAPE_POINTER,     /* [address] */
    SHAPE_BRANCH,
} Shape;

typedef enum Width { WIDTH_0, WIDTH_5, WIDTH_8, WIDTH_16 } Width;

typedef struct Encoding {
    uint16_t code;      /* the opcode */
    uint16_t wide_code; /* the one that goes with WIDTH_16 */
    uint8_t shape;
    uint8_t width;
    uint8_t postbyte;    /* its register and indirection bits */
    bool keeps_zero : 1; /* an offset of 0 is not dropped */
    bool is_forced : 1;  /* the source gives the width */
    bool wants_size_warning : 1;
} Encoding;

typedef enum ItemKind {
    ITEM_BYTES,       /* `index` is their offset in Program.bytes */
    ITEM_VALUE,       /* `operand` in a field of kind `index` */
    ITEM_INSTRUCTION, /* `operand`, `encoding`; setting number `index` is the direct page */
    ITEM_RESERVE,     /* `operand` units */
    ITEM_FILL,        /* `operand` units, each of them setting number `index` */
    ITEM_ALIGN,       /* the same, up to a multiple of `operand` */
    ITEM_ORIGIN,      /* ORG: anchor number `index` is `operand`, and bytes load there */
    ITEM_PHASE,       /* the same, but bytes go on loading where they did */
    ITEM_PUT,         /* bytes load at `operand`, and labels go on as they did */
    ITEM_SECTION,     /* what follows is in section number `index` */
    ITEM_ASSERT,      /* `operand` must not be 0; the message is at `index` in Program.bytes */
    ITEM_DEPENDENCY,  /* the section needs the symbol that is `operand` */
} ItemKind;

typedef struct Item {
    Expression operand; /* its span gives the item's line */
    Place place;
    uint32_t size;
    uint32_t index;
    Encoding encoding;
    uint8_t kind;
    uint8_t unit;     /* in bytes */
    bool is_open : 1; /* its size is left to the layout */
    bool is_code : 1;
    bool is_silent : 1;  /* it takes room but emits nothing */
    bool is_thomson : 1; /* its numbers have 16 bits */
} Item;

typedef struct Section {
    const char *name;
    Span span;
    bool is_bss;
    bool is_constant;
    bool is_direct;
    bool is_kept;
} Section;

/* What the listing shows of a line, besides its items. */
typedef struct LineNote {
    Pragmas pragmas;
    SymbolId value; /* holds what the line gives to its label */
} LineNote;

/* An (info) or (check) line, which counts from the previous one of its kind. */
typedef struct Tally {
    LineId line;
    uint32_t item; /* the first one after it */
    bool is_check;
    int32_t cycles; /* what a check expects; negative for anything */
    int32_t bytes;
} Tally;

/* A symbol that is being evaluated, and the node of its definition to look at next. */
typedef struct Pending {
    SymbolId symbol;
    uint32_t node;
} Pending;

/* The working space of evaluate.c. */
typedef struct Evaluation {
    ARRAY(Value) stack;
    ARRAY(Pending) pending;
    uint32_t epoch; /* changes whenever an anchor may have moved */
    bool is_provisional;
    bool undefined_is_zero;
    uint64_t steps;
} Evaluation;

typedef struct Program {
    bool is_object;
    ARRAY(Item) items;
    ARRAY(Anchor) anchors;
    ARRAY(Section) sections;
    ARRAY(Expression) settings; /* direct pages and fill values; the first is 0 */
    ARRAY(LineNote) notes;      /* by line, if a listing is wanted */
    ARRAY(Tally) tallies;
    Symbols symbols;
    Nodes nodes;
    Buffer bytes;
    Expression entry; /* no nodes if END names none */
    Arena names;
    Evaluation evaluation;
    size_t settled_anchors;
    size_t suggestion_steps; /* names compared so far, in looking for near ones */
    bool is_incomplete;      /* a file is missing, and with it perhaps any symbol */
} Program;

void program_init(Program *program, bool is_object);
void program_free(Program *program);

/* A place at a known address, or at the start of a section. */
Place program_add_fixed_anchor(Program *program, Value address);

/* The place after the last item, whose size or address is open. */
Place program_add_open_anchor(Program *program);

uint32_t program_add_setting(Program *program, Expression expression);

/* Pushes the node that stands for a place. */
void program_push_place(Program *program, Place place);

static inline Symbol *program_symbol(const Program *program, SymbolId id)
{
    return &program->symbols.all.items[id];
}

static inline Value program_address(const Program *program, Place place)
{
    return value_plus(program->anchors.items[place.anchor].address, place.offset);
}

static inline LineId item_line(const Item *item)
{
    return item->operand.span.line;
}

static inline bool item_emits(const Item *item)
{
    return item->size > 0 && item->kind != ITEM_RESERVE && !item->is_silent;
}

#endif
