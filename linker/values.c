#include "linker/values.h"

#include "common/suggest.h"

#include <string.h>

static int32_t offset_by(uint32_t base, int32_t offset)
{
    return (int32_t)(base + (uint32_t)offset);
}

bool value_of_symbol(const Unit *unit, const ObjectSymbol *symbol, int32_t *value)
{
    *value = symbol->value;
    if (symbol->kind != OBJECT_SYMBOL_RELATIVE)
        return symbol->kind == OBJECT_SYMBOL_ABSOLUTE;
    const Section *section = &unit->sections[symbol->section];
    *value = offset_by(section->address, symbol->value);
    return section->is_placed;
}

bool value_of_global(const Link *link, const Global *global, int32_t *value)
{
    switch (global->kind) {
    case GLOBAL_EXPORTED: return value_of_symbol(global->unit, global->symbol, value);
    case GLOBAL_GROUP_START:
        *value = (int32_t)global->group->start;
        return global->group->is_placed;
    case GLOBAL_GROUP_LENGTH:
        *value = (int32_t)global->group->length;
        return global->group->is_placed;
    case GLOBAL_DIRECT_PAGE: *value = link->direct_page; return true;
    default: *value = global->value; return true;
    }
}

static bool note_unexported(Link *link, const char *name)
{
    for (size_t i = 0; i < link->units.count; i++) {
        const Unit *unit = link->units.items[i];
        for (size_t j = 0; j < unit->object.symbols.count; j++) {
            const ObjectSymbol *symbol = &unit->object.symbols.items[j];
            if (symbol->kind != OBJECT_SYMBOL_IMPORT && strcmp(symbol->name, name) == 0) {
                report_note(&link->report, link_locate(unit, symbol->place, name),
                            "it is defined here, but needs 'export %s'", name);
                return true;
            }
        }
    }
    return false;
}

static bool note_missing_pattern(Link *link, const char *name)
{
    const bool is_start = strncmp(name, "s_", 2) == 0 && link->script.start_pattern == NULL;
    const bool is_length = strncmp(name, "l_", 2) == 0 && link->script.length_pattern == NULL;
    if ((!is_start && !is_length) || link_find_group(link, name + 2) == NULL)
        return false;
    report_note(&link->report, (Location){0}, "add 'define %s' to the script",
                is_start ? "basesympat s_%s" : "lensympat l_%s");
    return true;
}

static void note_nearest(Link *link, const char *name)
{
    Suggestion suggestion = suggestion_start(name, strlen(name));
    for (size_t i = 0; i < link->units.count; i++) {
        const Object *object = &link->units.items[i]->object;
        for (size_t j = 0; j < object->symbols.count; j++)
            if (object->symbols.items[j].is_exported)
                suggestion_offer(&suggestion, object->symbols.items[j].name);
    }
    if (suggestion.best != NULL)
        report_note(&link->report, (Location){0}, "did you mean '%s'?", suggestion.best);
}

void value_report_undefined(Link *link, Location location, const char *what, const char *name)
{
    report_error(&link->report, location, "undefined %s '%s'", what, name);
    if (!link->report.skipping && !note_unexported(link, name) && !note_missing_pattern(link, name))
        note_nearest(link, name);
}

static bool value_of_reference(Link *link, Unit *unit, uint32_t index, SourcePlace place,
                               int32_t *value)
{
    const ObjectSymbol *symbol = &unit->object.symbols.items[index];
    if (symbol->kind != OBJECT_SYMBOL_IMPORT)
        return value_of_symbol(unit, symbol, value);
    Global *global = link_find_global(link, symbol->name);
    if (global != NULL) {
        global->is_used = true;
        return value_of_global(link, global, value);
    }
    if (!unit->reported[index])
        value_report_undefined(link, link_locate(unit, place, symbol->name), "symbol",
                               symbol->name);
    unit->reported[index] = true;
    return false;
}

static bool value_of_operand(Link *link, Unit *unit, const Term *term, SourcePlace place,
                             int32_t *value)
{
    int32_t base = 0;
    bool known = true;
    if (term->kind == TERM_SYMBOL) {
        known = value_of_reference(link, unit, term->index, place, &base);
    } else if (term->kind == TERM_SECTION) {
        base = (int32_t)unit->sections[term->index].address;
        known = unit->sections[term->index].is_placed;
    }
    *value = offset_by((uint32_t)base, term->value);
    return known;
}

bool value_of_expression(Link *link, Unit *unit, ObjectExpression expression, SourcePlace place,
                         int32_t *value)
{
    int32_t *stack = memory_allocate(expression.count, sizeof *stack);
    size_t depth = 0;
    bool known = true;
    for (size_t i = 0; i < expression.count; i++) {
        const Term *term = &unit->object.terms.items[expression.first + i];
        const unsigned operands = term_operand_count(term->kind);
        depth -= operands;
        int32_t *top = &stack[depth++];
        if (operands == 0) {
            known = value_of_operand(link, unit, term, place, top) && known;
        } else if (known && !term_apply(term->kind, top[0], top[operands - 1], top)) {
            report_error(&link->report, link_locate(unit, place, NULL), "division by zero");
            known = false;
        }
    }
    *value = stack[0];
    free(stack);
    return known;
}
