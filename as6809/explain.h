/* Tells the user why an expression has no value, at the place where the mistake is. */
#ifndef MO5KIT_AS6809_EXPLAIN_H
#define MO5KIT_AS6809_EXPLAIN_H

#include "as6809/program.h"
#include "as6809/report.h"

/*
 * Reports the undefined symbols, circles and divisions by zero in an expression and in the
 * definitions behind it, each definition only once. For use once the whole source has been read.
 */
void explain_expression(Program *program, Report *report, Expression expression);

/* The same for exports, and for definitions that nothing used: there an undefined symbol only
 * warns. */
void explain_unused_symbols(Program *program, Report *report);

/* Reports why `value` is not a number while its line is being read. `user` needs it to be one. */
void explain_not_constant(Program *program, Report *report, Expression expression, Value value,
                          Slice user);

#endif
