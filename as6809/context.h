/* What gives the names in a line their meaning: its scope, its address, its dialect and pragmas. */
#ifndef MO5KIT_AS6809_CONTEXT_H
#define MO5KIT_AS6809_CONTEXT_H

#include "as6809/program.h"
#include "as6809/report.h"

typedef struct Context {
    Program *program;
    Report *report;
    LineId line;
    const char *text;
    Dialect dialect;
    Pragmas pragmas;
    uint32_t scope;
    Place start;            /* of the line: what '*' stands for */
    SymbolId previous_mark; /* the nearest branch points; NO_SYMBOL until there is need of one */
    SymbolId next_mark;
    Span idle_mark; /* one after `previous_mark` on a line that is not assembled, if any */
} Context;

static inline Span context_span(const Context *context, Slice text)
{
    return (Span){context->line, (uint32_t)(text.start - context->text), (uint32_t)text.length};
}

static inline bool context_has(const Context *context, Pragma pragma)
{
    return (context->pragmas & pragma) != 0;
}

static inline bool context_is_thomson(const Context *context)
{
    return context->dialect == DIALECT_THOMSON;
}

/* The symbol that a name stands for here. The name must outlive the program. */
SymbolId context_enter(const Context *context, Slice name);

bool context_is_defined(const Context *context, Slice name);

/* These push the node of a symbol, or of the branch point '<' or '>', written at `text`. */
void context_push_symbol(const Context *context, Slice text);
bool context_push_mark(Context *context, Slice text);

#endif
