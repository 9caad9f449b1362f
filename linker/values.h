/*
 * The values of symbols and expressions, once sections have their addresses.
 *
 * A value may be unknown: because its section was dropped, or through a fault that has been
 * reported, here or earlier. These functions then return false, and the caller has nothing to add.
 */
#ifndef MO5KIT_LINKER_VALUES_H
#define MO5KIT_LINKER_VALUES_H

#include "linker/link.h"

/* Of a symbol that the unit defines. */
bool value_of_symbol(const Unit *unit, const ObjectSymbol *symbol, int32_t *value);

bool value_of_global(const Link *link, const Global *global, int32_t *value);

/* Reports undefined symbols, once for each unit, and division by zero. */
bool value_of_expression(Link *link, Unit *unit, ObjectExpression expression, SourcePlace place,
                         int32_t *value);

/* Reports that nothing exports the name, and what may have been meant. `what` is its role. */
void value_report_undefined(Link *link, Location location, const char *what, const char *name);

#endif
