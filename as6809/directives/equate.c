/* Directives that give a symbol its value, or share it with other objects. */
#include "as6809/directives/directives.h"

typedef void Declare(Reader *reader, Slice name);

void directive_equate(Reader *reader, int variant)
{
    Slice name;
    if (!reader_take_label(reader, &name))
        return;
    Expression expression;
    const bool is_good =
        reader_expression(reader, PURPOSE_ANY, &expression) && reader_end_operand(reader);
    const SymbolId id = reader_claim(reader, name, reader_span(reader, name), (SymbolKind)variant);
    if (is_good)
        reader_assign(reader, id, expression);
    else
        reader_assign_value(reader, id, value_base(BASE_MISTAKE, 0));
    reader_list_value(reader, id);
}

/* The names are the label if there is one, and otherwise a list in the operand. */
static void declare_each(Reader *reader, Declare *declare)
{
    Slice name;
    if (!reader_program(reader)->is_object)
        report_error(reader_report(reader), reader_name_span(reader),
                     "'%.*s' works only in an object: assemble with -c, then link with ld6809",
                     SHOWN(reader->fields.name));
    if (reader->fields.has_label && !reader->label_is_done) {
        if (reader_take_label(reader, &name))
            declare(reader, name);
        return;
    }
    do {
        reader->cursor = skip_blanks(reader->cursor);
        if (!reader_want_operand(reader, "the name of a symbol"))
            return;
        name = word_at(reader->cursor, ",;");
        reader->cursor = slice_end(name);
        if (name.length > 0)
            declare(reader, name);
    } while (reader_comma(reader));
}

/* An import has no scope, even if its name has the mark of a local label. */
static SymbolId enter_import(const Reader *reader, Slice name)
{
    return symbols_enter(&reader_program(reader)->symbols, name, GLOBAL_SCOPE,
                         context_has(&reader->context, PRAGMA_IGNORE_CASE));
}

static SymbolId mention(Reader *reader, SymbolId id, Slice name)
{
    Program *program = reader_program(reader);
    Symbol *symbol = program_symbol(program, id);
    if (symbol->definition.span.line == NO_LINE && symbol->kind == SYMBOL_UNDEFINED)
        symbol->definition.span = reader_span(reader, name);
    symbol->is_excused |= !program->is_object;
    return id;
}

static void export_symbol(Reader *reader, Slice name)
{
    const SymbolId id = mention(reader, context_enter(&reader->context, name), name);
    Symbol *symbol = program_symbol(reader_program(reader), id);
    symbol->is_exported = true;
    symbol->is_export_optional = false;
    symbol->may_be_imported |= context_has(&reader->context, PRAGMA_IMPORT_UNDEFINED_EXPORT);
}

static void import_symbol(Reader *reader, Slice name)
{
    const SymbolId id = mention(reader, enter_import(reader, name), name);
    program_symbol(reader_program(reader), id)->may_be_imported = true;
}

static void depend_on_symbol(Reader *reader, Slice name)
{
    Nodes *nodes = &reader_program(reader)->nodes;
    const Span span = reader_span(reader, name);
    import_symbol(reader, name);
    if (reader_program(reader)->is_object && reader->placement.section == NO_SECTION)
        report_error(reader_report(reader), reader_name_span(reader), "'%.*s' must be in a section",
                     SHOWN(reader->fields.name));
    nodes_push_reference(nodes, NODE_SYMBOL, enter_import(reader, name), 0, span);
    reader_add_item(reader, (Item){.kind = ITEM_DEPENDENCY,
                                   .operand = nodes_since(nodes, nodes->count - 1, span)});
}

void directive_export(Reader *reader, int variant)
{
    (void)variant;
    declare_each(reader, export_symbol);
}

void directive_import(Reader *reader, int variant)
{
    (void)variant;
    declare_each(reader, import_symbol);
}

void directive_dependency(Reader *reader, int variant)
{
    (void)variant;
    declare_each(reader, depend_on_symbol);
}

static void adopt_import(Program *program, Symbol *local)
{
    const SymbolId id = symbols_find(&program->symbols, symbol_name(local), GLOBAL_SCOPE, false);
    if (program_symbol(program, id)->kind == SYMBOL_IMPORT) {
        local->kind = SYMBOL_IMPORT;
        symbol_set_value(local, value_base(BASE_IMPORT, id));
    }
}

void linkage_finish(Reader *reader)
{
    Program *program = reader_program(reader);
    if (!program->is_object)
        return;
    for (SymbolId id = 0; id < program->symbols.all.count; id++) {
        Symbol *symbol = program_symbol(program, id);
        if (symbol->kind == SYMBOL_UNDEFINED && symbol->may_be_imported) {
            symbol->kind = SYMBOL_IMPORT;
            symbol_set_value(symbol, value_base(BASE_IMPORT, id));
        }
    }
    for (SymbolId id = 0; id < program->symbols.all.count; id++) {
        Symbol *symbol = program_symbol(program, id);
        if (symbol->kind == SYMBOL_UNDEFINED && symbol->scope != GLOBAL_SCOPE)
            adopt_import(program, symbol);
    }
}
