/*
 * The debugger's expressions: C's operators over numbers, symbols, registers and memory.
 *
 * A formula is parsed once, with its symbols looked up, and can then be evaluated often. That only
 * looks at the machine. All zero is no formula; release one with formula_free().
 */
#ifndef MO5KIT_EMU_DEBUG_FORMULA_H
#define MO5KIT_EMU_DEBUG_FORMULA_H

#include "emu/debug/memory_view.h"
#include "emu/debug/symbols.h"

enum { FORMULA_MOST_NESTING = 100, FORMULA_MOST_TERMS = 1000 };

typedef enum Operator {
    OP_NUMBER,
    OP_SYMBOL,
    OP_REGISTER, /* the value is a Register */
    OP_FLAG,     /* the value is a bit of CC */
    OP_CYCLES,
    OP_FRAME,
    OP_LINE,
    OP_COLUMN,

    OP_BYTE, /* the value is a Space */
    OP_WORD,
    OP_SIGNED8,
    OP_SIGNED16,
    OP_NEGATE,
    OP_COMPLEMENT,
    OP_NOT,

    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_ADD,
    OP_SUBTRACT,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_LESS,
    OP_LESS_OR_EQUAL,
    OP_GREATER,
    OP_GREATER_OR_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_AND,
    OP_XOR,
    OP_OR,
    OP_BOTH,
    OP_EITHER,
} Operator;

/* Its operands are earlier terms of the same formula. */
typedef struct Term {
    Operator op;
    uint16_t left, right;
    int64_t value;
} Term;

/* The last term is the whole. */
typedef ARRAY(Term) Formula;

void formula_free(Formula *formula);

/* Parses as much as makes a formula, and moves `text` past that and any blanks after it. */
bool formula_parse_start(Formula *formula, const char **text, const Symbols *symbols, Error *error);

/* Parses a whole text. */
bool formula_parse(Formula *formula, const char *text, const Symbols *symbols, Error *error);

/* Fails only on a division by zero. */
bool formula_evaluate(const Formula *formula, const Mo5 *machine, int64_t *value, Error *error);

/* Parses a whole text and evaluates it. */
bool formula_value(const char *text, const Symbols *symbols, const Mo5 *machine, int64_t *value,
                   Error *error);

/* Whether it looks at nothing in the machine. */
bool formula_is_constant(const Formula *formula);

static inline const Term *formula_root(const Formula *formula)
{
    return &formula->items[formula->count - 1];
}

/* Whether it is a byte or a word of memory, such as *score. */
static inline bool formula_is_memory(const Formula *formula)
{
    return formula_root(formula)->op == OP_BYTE || formula_root(formula)->op == OP_WORD;
}

/* Whether it is true or false, such as *score > 9. */
static inline bool formula_is_test(const Formula *formula)
{
    Operator op = formula_root(formula)->op;
    return op == OP_NOT || (op >= OP_LESS && op <= OP_NOT_EQUAL) || op >= OP_BOTH;
}

/*
 * The memory that a formula stands for: the byte or word that it reads; the data of a lone label,
 * up to the next one; or else the byte at its value.
 */
bool formula_memory(const Formula *formula, const Symbols *symbols, const Mo5 *machine,
                    MemoryRange *range, Error *error);

/* Fails unless a value is an address. */
bool value_to_address(int64_t value, Space space, uint16_t *address, Error *error);

#endif
