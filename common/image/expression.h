/*
 * Expressions left for the linker, as terms in postfix order, and the arithmetic that the assembler
 * and the linker share: signed, 32 bits, wrapping.
 */
#ifndef MO5KIT_COMMON_IMAGE_EXPRESSION_H
#define MO5KIT_COMMON_IMAGE_EXPRESSION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The numbers are part of the object format. */
typedef enum TermKind {
    /* These push a value. */
    TERM_NUMBER = 0,  /* `value` */
    TERM_SYMBOL = 1,  /* the object's symbol number `index`, plus `value` */
    TERM_SECTION = 2, /* the address of the object's section number `index`, plus `value` */
    /* These replace the top value. */
    TERM_NEGATE = 3,
    TERM_COMPLEMENT = 4,
    TERM_LOGICAL_NOT = 5,
    /* These replace the top two; the right operand is on top. */
    TERM_ADD = 6,
    TERM_SUBTRACT = 7,
    TERM_MULTIPLY = 8,
    TERM_DIVIDE = 9, /* towards zero */
    TERM_MODULO = 10,
    TERM_SHIFT_LEFT = 11,  /* a negative count shifts the other way */
    TERM_SHIFT_RIGHT = 12, /* keeps the sign */
    TERM_AND = 13,
    TERM_OR = 14,
    TERM_XOR = 15,
    TERM_EQUAL = 16, /* this and the rest give 1 or 0 */
    TERM_NOT_EQUAL = 17,
    TERM_LESS = 18,
    TERM_LESS_OR_EQUAL = 19,
    TERM_GREATER = 20,
    TERM_GREATER_OR_EQUAL = 21,
    TERM_LOGICAL_AND = 22,
    TERM_LOGICAL_OR = 23,
    TERM_KIND_COUNT
} TermKind;

typedef struct Term {
    TermKind kind;
    uint32_t index;
    int32_t value;
} Term;

/* How many values the term takes: 0, 1 or 2. */
unsigned term_operand_count(TermKind kind);

/* Applies an operator; one with a single operand takes `left`. False on dividing by zero. */
bool term_apply(TermKind kind, int32_t left, int32_t right, int32_t *result);

#endif
