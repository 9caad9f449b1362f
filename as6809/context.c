#include "as6809/context.h"

static uint32_t scope_of(const Context *context, Slice name)
{
    const bool dollar_is_local = !context_has(context, PRAGMA_DOLLAR_NOT_LOCAL);
    for (size_t i = 0; i < name.length; i++) {
        const char c = name.start[i];
        if (c == '@' || c == '?' || (c == '$' && dollar_is_local))
            return context->scope;
    }
    return GLOBAL_SCOPE;
}

SymbolId context_enter(const Context *context, Slice name)
{
    return symbols_enter(&context->program->symbols, name, scope_of(context, name),
                         context_has(context, PRAGMA_IGNORE_CASE));
}

bool context_is_defined(const Context *context, Slice name)
{
    const SymbolId id = symbols_find(&context->program->symbols, name, scope_of(context, name),
                                     context_has(context, PRAGMA_IGNORE_CASE));
    return symbol_is_defined(program_symbol(context->program, id));
}

static void push(const Context *context, SymbolId id, Slice text)
{
    Nodes *nodes = &context->program->nodes;
    const Symbol *symbol = program_symbol(context->program, id);
    if (symbol->is_fixed && value_is_number(symbol->value)) {
        nodes_push_number(nodes, symbol->value.number);
        return;
    }
    /* A later SET must not change this use: it takes the nameless symbol behind the present one. */
    if (symbol->kind == SYMBOL_SET && symbol->definition.count > 0)
        id = nodes->items[symbol->definition.first].index;
    nodes_push_reference(nodes, NODE_SYMBOL, id, 0, context_span(context, text));
}

/* Such as F$Exit: local by its '$', yet not written as a local label is. */
static bool is_system_name(Slice name)
{
    return is_letter(name.start[0]) && memchr(name.start, '$', name.length - 1) != NULL;
}

void context_push_symbol(const Context *context, Slice text)
{
    const SymbolId id = context_enter(context, text);
    Symbol *symbol = program_symbol(context->program, id);
    if (context_has(context, PRAGMA_UNDEFINED_IS_IMPORT) &&
        (symbol->scope == GLOBAL_SCOPE || is_system_name(text)))
        symbol->may_be_imported = true;
    push(context, id, text);
}

bool context_push_mark(Context *context, Slice text)
{
    const bool is_forward = text.start[0] == '>';
    const char next = text.start[1];
    if (next == '(' || (is_name_character(next) && next != '.' && next != '?'))
        return REFUSE(context->report, context_span(context, text),
                      "'%c' does not select a byte: write value%s", text.start[0],
                      is_forward ? "/256" : "&255");
    if (is_forward && context->next_mark == NO_SYMBOL)
        context->next_mark = symbols_add_nameless(&context->program->symbols);
    const SymbolId id = is_forward ? context->next_mark : context->previous_mark;
    if (id == NO_SYMBOL)
        return REFUSE(context->report, context_span(context, text),
                      "there is no branch point '!' above this line");
    if (!is_forward && context->idle_mark.line != NO_LINE) {
        report_warning(context->report, WARNING_LABEL, context_span(context, text),
                       "this goes past the nearest branch point, whose line is not assembled");
        report_note(context->report, context->idle_mark, "that branch point is here");
    }
    push(context, id, text);
    return true;
}
