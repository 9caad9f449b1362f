/*
 * A relocatable object: what as6809 fills in and ld6809 reads. On disk it is ELF; docs/linker.md
 * gives the conventions.
 *
 * All zero is an empty object. It owns everything in it; release it with object_free(), also after
 * a failed read. Sections, symbols and files are named by their index in its arrays. Give every
 * section, symbol, relocation and assertion its `place`, with or without -g: the linker's errors
 * quote it. Only `lines` and `files.folder` depend on -g.
 */
#ifndef MO5KIT_COMMON_IMAGE_OBJECT_H
#define MO5KIT_COMMON_IMAGE_OBJECT_H

#include "common/arena.h"
#include "common/buffer.h"
#include "common/error.h"
#include "common/image/expression.h"
#include "common/image/sources.h"

enum {
    OBJECT_FORMAT_VERSION = 1,
    OBJECT_SECTION_LIMIT = 30000, /* sections in one object */
    OBJECT_SECTION_SIZE_LIMIT = 0x10000,
};

/* What a relocation stores, and which values fit. The numbers are part of the object format. */
typedef enum FieldKind {
    FIELD_NONE = 0,         /* nothing: the section only needs the symbol (EXTDEP) */
    FIELD_WORD = 1,         /* 16 bits, cut silently: FDB, immediates, offsets */
    FIELD_ADDRESS = 2,      /* 16 bits, -32768 to 65535: extended mode */
    FIELD_BYTE = 3,         /* -128 to 255: FCB, immediates */
    FIELD_LOW_BYTE = 4,     /* cut silently: direct mode */
    FIELD_OFFSET_8 = 5,     /* -128 to 127: <n,R */
    FIELD_OFFSET_5 = 6,     /* -16 to 15, into the low bits of the postbyte: <<n,R */
    FIELD_RELATIVE_8 = 7,   /* the expression is the target; stores its distance from the */
    FIELD_RELATIVE_16 = 8,  /* end of the field: branches and n,PCR */
    FIELD_WORD_SWAPPED = 9, /* low byte first: FDBS */
    FIELD_LONG = 10,        /* 32 bits: FQB */
    FIELD_KIND_COUNT
} FieldKind;

/* A run of Object.terms, from object_add_expression(). */
typedef struct ObjectExpression {
    uint32_t first;
    uint32_t count;
} ObjectExpression;

typedef struct Relocation {
    uint32_t offset; /* of the field in its section, whose bytes hold zeros for it */
    FieldKind field;
    ObjectExpression expression;
    SourcePlace place;
} Relocation;

typedef struct ObjectSection {
    const char *name;
    bool is_bss;        /* has a size but no bytes */
    bool is_constant;   /* has no bytes and takes no memory: its address is 0 */
    bool is_direct;     /* the linker keeps all such sections within one 256-byte page */
    bool is_kept;       /* --gc-sections never drops it */
    uint32_t alignment; /* its address is a multiple of this, any number; 0 is as 1 */
    Buffer bytes;       /* RMB among them is zeros */
    uint32_t reserved;  /* the size of a bss or constant section */
    ARRAY(Relocation) relocations;
    SourceLines lines;
    SourcePlace place; /* where it is first opened */
} ObjectSection;

typedef enum ObjectSymbolKind {
    OBJECT_SYMBOL_RELATIVE, /* `value` bytes after the start of `section` */
    OBJECT_SYMBOL_ABSOLUTE, /* `value` itself */
    OBJECT_SYMBOL_IMPORT,   /* from another object; ignored unless an expression uses it */
} ObjectSymbolKind;

typedef struct ObjectSymbol {
    const char *name; /* those that are not exported may repeat */
    ObjectSymbolKind kind;
    bool is_exported;
    uint32_t section;
    int32_t value;
    SourcePlace place;
} ObjectSymbol;

/* The link fails if the condition is 0. */
typedef struct ObjectAssertion {
    ObjectExpression condition;
    const char *message; /* NULL or empty for none */
    SourcePlace place;
} ObjectAssertion;

typedef struct Object {
    ARRAY(ObjectSection) sections;
    ARRAY(ObjectSymbol) symbols;
    ARRAY(ObjectAssertion) assertions;
    ARRAY(Term) terms;
    ObjectExpression entry; /* the operand of END; no terms if there is none */
    SourcePlace entry_place;
    SourceFiles files;
    Arena names;
} Object;

void object_free(Object *object);

/* These copy the name or message, and the first two return the new index. */
uint32_t object_add_section(Object *object, ObjectSection section);
uint32_t object_add_symbol(Object *object, ObjectSymbol symbol);
void object_add_assertion(Object *object, ObjectAssertion assertion);

/* Copies a whole postfix expression. Push relocations that use it on their section's array. */
ObjectExpression object_add_expression(Object *object, const Term *terms, size_t count);

uint32_t object_section_size(const ObjectSection *section);

/* The bytes that a field takes. */
uint32_t field_size(FieldKind field);

/* Puts a value in a field, cut to fit: checking its range is the caller's business. */
void field_store(uint8_t *bytes, FieldKind field, int32_t value);

/* Appends the file's bytes. Fails if a section is over 64 KB or there are too many. */
bool object_write(const Object *object, Buffer *file, Error *error);

/*
 * Reads into an empty object; messages start with `name`. After success every index and offset in
 * the object is in range and every expression is well formed.
 */
bool object_read(Object *object, const uint8_t *bytes, size_t size, const char *name, Error *error);

#endif
