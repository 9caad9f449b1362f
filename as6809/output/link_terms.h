/* Rewrites an expression for the linker, in terms of nothing but sections and imports. */
#ifndef MO5KIT_AS6809_OUTPUT_LINK_TERMS_H
#define MO5KIT_AS6809_OUTPUT_LINK_TERMS_H

#include "as6809/program.h"

typedef ARRAY(Term) Terms;

/*
 * Replaces `terms`. `object_symbols` gives each symbol's index in the object. False if the result
 * would have over LIMIT_LINK_TERMS.
 */
bool link_terms(Program *program, Expression expression, const uint32_t *object_symbols,
                Terms *terms);

#endif
