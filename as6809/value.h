/*
 * What an expression comes to: a number, or a number and a multiple of one thing that is not known
 * (yet). Keeping that thing lets the distance between two labels be known before their addresses.
 */
#ifndef MO5KIT_AS6809_VALUE_H
#define MO5KIT_AS6809_VALUE_H

#include "common/image/expression.h"

/* When two meet in an expression, the later one here is the reason why it is not known. */
typedef enum BaseKind {
    BASE_NONE,
    BASE_SECTION,   /* the linker will place that section */
    BASE_IMPORT,    /* the linker will supply that symbol */
    BASE_ANCHOR,    /* that anchor has no address yet */
    BASE_UNDEFINED, /* that symbol is not defined, so far */
    BASE_DIVISION,  /* that node divides by zero */
    BASE_CIRCLE,    /* that symbol depends on itself */
    BASE_MISTAKE,   /* an error was reported already */
} BaseKind;

typedef struct Value {
    int32_t number;
    int32_t factor; /* of the base; 0 if the value depends on it in some other way */
    uint32_t base;
    BaseKind kind;
} Value;

static inline Value value_number(int32_t number)
{
    return (Value){.number = number};
}

static inline Value value_base(BaseKind kind, uint32_t base)
{
    return (Value){.factor = kind <= BASE_UNDEFINED ? 1 : 0, .base = base, .kind = kind};
}

static inline Value value_plus(Value value, int32_t addend)
{
    value.number = (int32_t)((uint32_t)value.number + (uint32_t)addend);
    return value;
}

static inline bool value_is_number(Value value)
{
    return value.kind == BASE_NONE;
}

/* A number, or a fixed distance from the start of a section. */
static inline bool value_is_address(Value value)
{
    return value.kind == BASE_NONE || (value.kind == BASE_SECTION && value.factor == 1);
}

static inline bool value_is_for_linker(Value value)
{
    return value.kind == BASE_SECTION || value.kind == BASE_IMPORT;
}

bool value_equals(Value a, Value b);

/* An operator with one operand takes `left`. `node` is blamed for a division by zero. */
Value value_apply(TermKind kind, Value left, Value right, uint32_t node);

/* The low 16 bits with their sign, as the Thomson dialect sees a number. */
static inline int32_t signed_word(int32_t number)
{
    return ((number & 0xFFFF) ^ 0x8000) - 0x8000;
}

#endif
