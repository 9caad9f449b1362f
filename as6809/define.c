#include "as6809/reader.h"

static const char *name_problem(Slice name)
{
    bool has_local_mark = false;
    if (name.length == 0)
        return "it is empty";
    for (size_t i = 0; i < name.length; i++) {
        const char c = name.start[i];
        if (!is_name_character(c))
            return "a name is made of letters, digits and _ . @ $ ?";
        has_local_mark |= c == '$' || c == '@' || c == '?';
    }
    if (is_digit(name.start[0]) && !has_local_mark)
        return "it starts with a digit";
    if ((name.start[0] == '$' || name.start[0] == '@') && name.length > 1 &&
        is_digit(name.start[1]))
        return "it reads as a number";
    return NULL;
}

bool reader_take_label(Reader *reader, Slice *name)
{
    *name = reader->fields.label;
    reader->label_is_done = true;
    if (!reader->fields.has_label)
        return REFUSE(reader_report(reader), reader_name_span(reader),
                      "'%.*s' needs a name before it, in column 1", SHOWN(reader->fields.name));
    const char *problem = name_problem(*name);
    if (problem == NULL && has_no_break_space(*name))
        report_warning(reader_report(reader), WARNING_LABEL, reader_span(reader, *name),
                       "this label holds a no-break space, which is not a blank");
    return problem == NULL || REFUSE(reader_report(reader), reader_span(reader, *name),
                                     "'%.*s' is not a valid label: %s", SHOWN(*name), problem);
}

static void report_duplicate(const Reader *reader, const Symbol *symbol, Span span)
{
    Report *report = reader_report(reader);
    const Span first = symbol->definition.span;
    report_error(report, span, "'%.*s' is already defined%s", SHOWN(symbol_name(symbol)),
                 first.line == NO_LINE ? ", on the command line" : "");
    if (first.line != NO_LINE)
        report_note(report, first, "the first definition is here");
}

SymbolId reader_claim(Reader *reader, Slice name, Span span, SymbolKind kind)
{
    Program *program = reader_program(reader);
    const SymbolId id = context_enter(&reader->context, name);
    Symbol *symbol = program_symbol(program, id);
    if (symbol->kind != SYMBOL_UNDEFINED && (symbol->kind != SYMBOL_SET || kind != SYMBOL_SET)) {
        report_duplicate(reader, symbol, span);
        return NO_SYMBOL;
    }
    symbol->kind = (uint8_t)kind;
    symbol->definition.span = span;
    if (context_has(&reader->context, PRAGMA_EXPORT_ALL) && !symbol->is_exported &&
        reader->placement.section != NO_SECTION && symbol->scope == GLOBAL_SCOPE) {
        symbol->is_exported = true;
        symbol->is_export_optional = true;
    }
    return id;
}

void reader_assign_value(Reader *reader, SymbolId id, Value value)
{
    if (id != NO_SYMBOL)
        symbol_set_value(program_symbol(reader_program(reader), id), value);
}

void reader_assign(Reader *reader, SymbolId id, Expression expression)
{
    Program *program = reader_program(reader);
    const Node first = program->nodes.items[expression.first];
    if (id == NO_SYMBOL || (expression.count == 1 && first.kind == NODE_NUMBER)) {
        reader_assign_value(reader, id, value_number(first.value));
        nodes_discard(&program->nodes, expression);
        return;
    }
    if (program_symbol(program, id)->kind == SYMBOL_SET) {
        /* This value must outlast the next SET, so a nameless symbol holds it. */
        const SymbolId holder = symbols_add_nameless(&program->symbols);
        const Span span = program_symbol(program, id)->definition.span;
        program_symbol(program, holder)->kind = SYMBOL_EQU;
        program_symbol(program, holder)->definition.span = span;
        symbol_set_expression(program_symbol(program, holder), expression);
        nodes_push_reference(&program->nodes, NODE_SYMBOL, holder, 0, span);
        expression = nodes_since(&program->nodes, program->nodes.count - 1, span);
    }
    symbol_set_expression(program_symbol(program, id), expression);
}

void reader_assign_place(Reader *reader, SymbolId id, Place place)
{
    Program *program = reader_program(reader);
    program_push_place(program, place);
    reader_assign(reader, id, nodes_since(&program->nodes, program->nodes.count - 1, (Span){0}));
}

void reader_list_value(Reader *reader, SymbolId id)
{
    Program *program = reader_program(reader);
    if (!reader->settings->wants_listing || id == NO_SYMBOL)
        return;
    if (program_symbol(program, id)->kind == SYMBOL_SET) {
        const Symbol as_it_is_now = *program_symbol(program, id);
        id = symbols_add_nameless(&program->symbols);
        *program_symbol(program, id) = as_it_is_now;
        program_symbol(program, id)->name = NULL;
    }
    program->notes.items[reader->context.line].value = id;
}

void reader_define_label(Reader *reader)
{
    Slice name;
    if (!reader->fields.has_label || reader->label_is_done || !reader_take_label(reader, &name))
        return;
    const SymbolId id = reader_claim(reader, name, reader_span(reader, name), SYMBOL_LABEL);
    reader_assign_place(reader, id, reader->label_place);
    reader_list_value(reader, id);
}
