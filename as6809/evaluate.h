/*
 * The values of expressions and symbols, as far as they can be known at this point.
 * Nothing is reported here: a Value says why it is not a number, and explain.h tells the user.
 */
#ifndef MO5KIT_AS6809_EVALUATE_H
#define MO5KIT_AS6809_EVALUATE_H

#include "as6809/program.h"

Value evaluate(Program *program, Expression expression);
Value evaluate_symbol(Program *program, SymbolId id);

/* The same as evaluate(), but what is undefined so far counts as 0. */
Value evaluate_undefined_as_zero(Program *program, Expression expression);

/* To be called when anchors have moved: remembered values are worked out again. */
void evaluate_afresh(Program *program);

/* Whether the work has passed LIMIT_EVALUATION_STEPS. From then on values are BASE_MISTAKE. */
bool evaluate_is_exhausted(const Program *program);

#endif
