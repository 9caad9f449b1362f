/* Rewrites an expression for the linker, in terms of nothing but sections and imports. */
#ifndef MO5KIT_AS6809_OUTPUT_LINK_TERMS_H
#define MO5KIT_AS6809_OUTPUT_LINK_TERMS_H

#include "as6809/program.h"

typedef ARRAY(Term) Terms;

/*
 * Replaces `terms`. `object_symbols` gives each symbol's index in the object. False if the result
 * is beyond the linker: over LIMIT_LINK_TERMS, or with a '?:' that it would have to decide.
 */
bool link_terms(Program *program, Expression expression, const uint32_t *object_symbols,
                Terms *terms);

#endif
