/* What an operand is parsed into, and the state that lexer.l and parser.y share while they do so.
 */
#ifndef MO5KIT_AS6809_SYNTAX_H
#define MO5KIT_AS6809_SYNTAX_H

#include "as6809/literal.h"
#include "common/isa/opcodes.h"

/* Beside the codes of Register. */
enum { REGISTER_PCR = 16 };

/* Beside the codes of TermKind: operators that are made of several. */
enum {
    OPERATOR_THOMSON_SHIFT = TERM_KIND_COUNT,
    OPERATOR_THOMSON_EQUAL,
    OPERATOR_THOMSON_NOT_EQUAL,
};

typedef enum Goal { GOAL_EXPRESSION, GOAL_ADDRESS, GOAL_BRANCH, GOAL_REGISTERS } Goal;

typedef enum SizeMark { MARK_NONE, MARK_5_BITS, MARK_8_BITS, MARK_16_BITS } SizeMark;

typedef enum OperandForm {
    FORM_PLAIN,     /* an expression */
    FORM_IMMEDIATE, /* #expression */
    FORM_OFFSET,    /* expression,R */
    FORM_REGISTER,  /* ,R or A,R and the like: see `index_form` */
} OperandForm;

typedef struct Operand {
    Slice text;
    OperandForm form;
    Expression expression;
    SizeMark mark;
    bool is_indirect;
    bool is_literal_zero;
    IndexForm index_form;
    unsigned registers[2]; /* the index register, or the first two of a list */
    size_t register_count;
    uint32_t register_set; /* a bit for each code in a list */
} Operand;

typedef struct Scan {
    Context *context;
    Goal goal;
    Purpose purpose;
    Operand *operand;
    size_t first_node;
    const char *start;
    const char *fed;    /* how far the lexer's buffer has been filled; NULL after the line's end */
    const char *cursor; /* the end of the last token */
    bool has_started;
} Scan;

/* For the lexer. */
size_t scan_feed(Scan *scan, char *buffer, size_t room);
bool scan_comma_follows(const Scan *scan);
bool scan_register(const Scan *scan, Slice text, int32_t *code);

/* How much of a run of name characters is the name: an operator can hide in it. */
size_t scan_name_length(const Scan *scan, Slice text);

/* For the parser. */
void scan_unary(const Scan *scan, int32_t operation, Slice text);
void scan_before_right_operand(const Scan *scan, int32_t operation);
void scan_binary(const Scan *scan, int32_t operation, Slice text);
void scan_finish_expression(const Scan *scan, Slice text);
void scan_add_register(const Scan *scan, int32_t code);

/* `wanted` is NULL if nothing in particular was. */
void scan_unexpected(const Scan *scan, Slice text, const char *wanted);

#endif
