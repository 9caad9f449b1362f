/*
 * Gives a size to every item that was left open, and an address to every anchor.
 *
 * Open instructions start in their shortest form and grow until every operand fits. It always ends:
 * after a few rounds nothing may shrink again, and after many all that is left takes its longest.
 */
#ifndef MO5KIT_AS6809_LAYOUT_H
#define MO5KIT_AS6809_LAYOUT_H

#include "as6809/program.h"
#include "as6809/report.h"

/*
 * The value of an expression that is needed while the source is being read. If it depends on open
 * sizes these are closed for good, and an operand that is still unknown takes its longest form.
 */
Value layout_value_now(Program *program, Report *report, Expression expression);

/* For the end of the source. An anchor that is still unknown has a mistake behind it. */
void layout_finish(Program *program, Report *report);

#endif
