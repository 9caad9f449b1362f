/* Turns a program that has been laid out into bytes, and checks that each value fits its field. */
#ifndef MO5KIT_AS6809_GENERATE_H
#define MO5KIT_AS6809_GENERATE_H

#include "as6809/program.h"
#include "as6809/report.h"

/* A field whose value only the linker will know. Its bytes are zeros. */
typedef struct Fixup {
    uint32_t item;
    uint32_t offset; /* in the item */
    FieldKind field;
    Expression expression;
} Fixup;

typedef struct Code {
    Buffer bytes;        /* of each item that emits, one after the other */
    ARRAY(Fixup) fixups; /* in the same order */
} Code;

/* Fills an empty Code, which the caller releases with code_free(). */
void generate(Program *program, Report *report, Code *code);
void code_free(Code *code);

#endif
