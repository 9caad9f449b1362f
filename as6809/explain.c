#include "as6809/explain.h"

#include "as6809/bounds.h"
#include "as6809/evaluate.h"
#include "common/suggest.h"

enum { SUGGESTED_NAME_SIZE = 64 };

typedef ARRAY(SymbolId) SymbolIds;

/* The defined symbol with the nearest name; one with the very name is a local of another scope. */
static const Symbol *nearest_symbol(Program *program, const Symbol *wanted, LineId line)
{
    if (program->suggestion_steps > LIMIT_SUGGESTION_STEPS || wanted->length >= SUGGESTED_NAME_SIZE)
        return NULL;
    program->suggestion_steps += program->symbols.all.count;
    char names[2][SUGGESTED_NAME_SIZE];
    Suggestion nearest = suggestion_start(wanted->name, wanted->length);
    const Symbol *best = NULL;
    const Symbol *namesake = NULL;
    for (size_t i = 0; i < program->symbols.all.count; i++) {
        const Symbol *symbol = &program->symbols.all.items[i];
        if (symbol->name == NULL || (symbol->kind == SYMBOL_UNDEFINED && !symbol->is_excused) ||
            symbol->length >= SUGGESTED_NAME_SIZE)
            continue;
        if (symbol->length == wanted->length &&
            memcmp(symbol->name, wanted->name, symbol->length) == 0) {
            if (namesake == NULL || symbol->definition.span.line < line)
                namesake = symbol;
        } else if (symbol->scope == GLOBAL_SCOPE || symbol->scope == wanted->scope) {
            char *name = names[nearest.best == names[0] ? 1 : 0];
            memcpy(name, symbol->name, symbol->length);
            name[symbol->length] = '\0';
            suggestion_offer(&nearest, name);
            if (nearest.best == name)
                best = symbol;
        }
    }
    return namesake != NULL ? namesake : best;
}

static bool is_6309_offset(const Report *report, Span span)
{
    const Slice name = lines_text(report->lines, span);
    return name.length == 1 && strchr("efwEFW", name.start[0]) != NULL && name.start[1] == ',';
}

static void report_missing(Program *program, Report *report, const Symbol *symbol, Span span,
                           const char *problem)
{
    const Symbol *near = nearest_symbol(program, symbol, span.line);
    if (near != NULL && near->scope != GLOBAL_SCOPE && near->scope != symbol->scope) {
        report_error(report, span, "%s", problem);
        report_note(
            report, near->definition.span,
            "this one is out of reach: an empty line or a macro ends a local label's scope");
    } else if (is_6309_offset(report, span)) {
        report_error(report, span, "%s; the register of that name exists only on the 6309",
                     problem);
    } else if (near != NULL) {
        report_error(report, span, "%s; did you mean '%.*s'?", problem, SHOWN(symbol_name(near)));
    } else {
        report_error(report, span, "%s", problem);
    }
}

static void explain_undefined(Program *program, Report *report, SymbolId id, Span span)
{
    const Symbol *symbol = program_symbol(program, id);
    if (symbol->is_excused || program->is_incomplete)
        return;
    if (symbol->name == NULL) {
        report_error(report, span, "there is no branch point '!' below this line");
        return;
    }
    char *problem = string_format("undefined symbol '%.*s'", SHOWN(symbol_name(symbol)));
    report_missing(program, report, symbol, span, problem);
    free(problem);
}

static void report_fault(Program *program, Report *report, Expression expression, Value value)
{
    if (value.kind == BASE_DIVISION && value.base - expression.first < expression.count) {
        const Node *node = &program->nodes.items[value.base];
        report_error(report, node_span(node, expression.span.line), "division by zero");
    } else if (value.kind == BASE_CIRCLE) {
        const Span span = program_symbol(program, value.base)->definition.span;
        report_error(report, span, "the value of '%.*s' depends on itself",
                     SHOWN(lines_text(report->lines, span)));
    }
}

/* Reports what is wrong in the expression itself, and lists the definitions to look into. */
static void examine(Program *program, Report *report, Expression expression, bool is_used,
                    SymbolIds *suspects)
{
    report_fault(program, report, expression, evaluate(program, expression));
    for (uint32_t i = expression.first; i < expression.first + expression.count; i++) {
        const Node *node = &program->nodes.items[i];
        if (node->kind != NODE_SYMBOL)
            continue;
        Symbol *symbol = program_symbol(program, node->index);
        const Span span = node_span(node, expression.span.line);
        if (symbol->kind != SYMBOL_UNDEFINED) {
            if (symbol->value.kind >= BASE_UNDEFINED && !symbol->is_explained) {
                symbol->is_explained = true;
                ARRAY_PUSH(suspects, node->index);
            }
        } else if (is_used) {
            explain_undefined(program, report, node->index, span);
        } else if (!symbol->is_excused && !program->is_incomplete) {
            report_warning(report, WARNING_UNDEFINED, span,
                           "undefined symbol '%.*s', in a definition that nothing uses",
                           SHOWN(lines_text(report->lines, span)));
        }
    }
}

static void explain(Program *program, Report *report, Expression expression, bool is_used)
{
    SymbolIds suspects = {0};
    examine(program, report, expression, is_used, &suspects);
    while (suspects.count > 0) {
        const Symbol *symbol = program_symbol(program, suspects.items[--suspects.count]);
        if (symbol->definition.count > 0)
            examine(program, report, symbol->definition, is_used, &suspects);
    }
    ARRAY_FREE(&suspects);
}

void explain_expression(Program *program, Report *report, Expression expression)
{
    explain(program, report, expression, true);
}

void explain_unused_symbols(Program *program, Report *report)
{
    for (SymbolId id = 0; id < program->symbols.all.count; id++) {
        Symbol *symbol = program_symbol(program, id);
        if (symbol->is_exported && symbol->kind == SYMBOL_UNDEFINED)
            explain_undefined(program, report, id, symbol->definition.span);
        if (symbol->is_fixed || evaluate_symbol(program, id).kind < BASE_UNDEFINED ||
            symbol->is_explained)
            continue;
        symbol->is_explained = true;
        explain(program, report, symbol->definition,
                symbol->is_exported && !symbol->is_export_optional);
    }
}

/* Where the expression names that symbol, or else the whole of it. */
static Span span_of_use(const Program *program, Expression expression, SymbolId id)
{
    for (uint32_t i = expression.first; i < expression.first + expression.count; i++) {
        const Node *node = &program->nodes.items[i];
        if (node->kind == NODE_SYMBOL && node->index == id)
            return node_span(node, expression.span.line);
    }
    return expression.span;
}

void explain_not_constant(Program *program, Report *report, Expression expression, Value value,
                          Slice user)
{
    const Symbol *missing = program_symbol(program, value.kind == BASE_UNDEFINED ? value.base : 0);
    if (value.kind > BASE_UNDEFINED) {
        report_fault(program, report, expression, value);
    } else if (missing->name == NULL) {
        report_error(report, expression.span, "'%.*s' needs a constant, but this value %s",
                     SHOWN(user),
                     value_is_for_linker(value) ? "is known only to the linker"
                                                : "depends on lines further down");
    } else if (!missing->is_excused && !program->is_incomplete) {
        char *problem =
            string_format("'%.*s' needs a constant, but '%.*s' is undefined at this point",
                          SHOWN(user), SHOWN(symbol_name(missing)));
        report_missing(program, report, missing, span_of_use(program, expression, value.base),
                       problem);
        free(problem);
    }
}
