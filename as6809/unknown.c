#include "as6809/unknown.h"

#include "as6809/bounds.h"
#include "as6809/directives/directives.h"
#include "as6809/instruction.h"
#include "common/suggest.h"

static bool is_available(const Reader *reader, const Operation *operation)
{
    return (operation->needs & ~reader->context.pragmas) == 0;
}

/* Mnemonics are so close together that ties are common; a slip is seldom in the first letter. */
typedef struct Nearest {
    Suggestion any;
    Suggestion same_start;
} Nearest;

static void offer(Nearest *nearest, const char *name)
{
    suggestion_offer(&nearest->any, name);
    if (strncasecmp(name, nearest->any.wanted, 1) == 0)
        suggestion_offer(&nearest->same_start, name);
}

static const char *nearest_name(const Reader *reader, const Operations *operations)
{
    Program *program = reader_program(reader);
    if (program->suggestion_steps > LIMIT_SUGGESTION_STEPS)
        return NULL;
    program->suggestion_steps += operations->all.count + reader->macros.capacity;
    const Suggestion start =
        suggestion_start(reader->fields.name.start, reader->fields.name.length);
    Nearest nearest = {start, start};
    for (size_t i = 0; i < operations->all.count; i++)
        if (is_available(reader, &operations->all.items[i]))
            offer(&nearest, operations->all.items[i].name);
    for (size_t i = 0; i < reader->macros.capacity; i++)
        if (reader->macros.slots[i].name != NULL)
            offer(&nearest, reader->macros.slots[i].name);
    const bool is_as_near =
        nearest.same_start.best != NULL && nearest.same_start.cost <= nearest.any.cost;
    return is_as_near ? nearest.same_start.best : nearest.any.best;
}

static bool label_is_operation(const Reader *reader, const Operations *operations)
{
    const Fields *fields = &reader->fields;
    if (!fields->has_label || fields->has_colon)
        return false;
    const Operation *operation = operations_find(operations, fields->label);
    return (operation != NULL && is_available(reader, operation)) ||
           name_table_find(&reader->macros, fields->label.start, fields->label.length) != NULL;
}

static void report_name(const Reader *reader, const Operations *operations)
{
    Report *report = reader_report(reader);
    const Slice name = reader->fields.name;
    const Span span = reader_name_span(reader);
    const Operation *withheld = operations_find(operations, name);
    const char *nearest = nearest_name(reader, operations);
    if (operation_is_6309(name)) {
        report_error(report, span, "'%.*s' is a 6309 instruction, which the 6809 does not have",
                     SHOWN(name));
        if (withheld != NULL)
            report_note(report, span, "'pragma 6809conv' replaces it with 6809 instructions");
    } else if (withheld != NULL) {
        report_error(report, span, "'%.*s' is a 6800 instruction, which needs 'pragma 6800compat'",
                     SHOWN(name));
    } else if (nearest != NULL && !has_no_break_space(name)) {
        report_error(report, span, "unknown operation '%.*s'; did you mean '%s'?", SHOWN(name),
                     nearest);
    } else {
        report_error(report, span, "unknown operation '%.*s'", SHOWN(name));
    }
}

static bool is_excused(const Reader *reader)
{
    const Program *program = reader_program(reader);
    const SymbolId id = symbols_find(&program->symbols, reader->fields.name, GLOBAL_SCOPE, true);
    return program->is_incomplete || program_symbol(program, id)->may_be_macro;
}

static void excuse(const Reader *reader, Slice name)
{
    const SymbolId id = context_enter(&reader->context, name);
    program_symbol(reader_program(reader), id)->is_excused = true;
}

void unknown_report_operation(Reader *reader, const Operations *operations)
{
    const Fields *fields = &reader->fields;
    Report *report = reader_report(reader);
    if (label_is_operation(reader, operations) && !operation_is_6309(fields->name)) {
        report_error(report, reader_span(reader, fields->label),
                     "'%.*s' is taken as a label because it is in column 1: put a blank before it",
                     SHOWN(fields->label));
    } else if (has_no_break_space(fields->label)) {
        report_error(report, reader_span(reader, fields->label), "this is taken as a label");
    } else if (!is_excused(reader)) {
        report_name(reader, operations);
        if (!fields->has_label &&
            operations_find(operations, word_at(fields->operand, ";")) != NULL)
            report_note(report, reader_name_span(reader),
                        "a label must start in column 1, or end with a colon");
    }
    /* Either word may have been meant to define a symbol. */
    excuse(reader, fields->has_label ? fields->label : fields->name);
    reader->label_is_done = true;
}

void unknown_check_lone_label(const Reader *reader, const Operations *operations)
{
    const Slice label = reader->fields.label;
    const char *after = skip_blanks(slice_end(label));
    if (reader->fields.has_colon || label.length > sizeof instructions[0].name)
        return;
    const Operation *operation = operations_find(operations, label);
    if (operation == NULL)
        return;
    const bool is_instruction = operation->handler == instruction_assemble && operation->needs == 0;
    const bool is_whole =
        is_instruction
            ? instructions[operation->variant].forms[0].mode == MODE_INHERENT || *after == '#'
            : operation->handler == directive_end_if || operation->handler == directive_else;
    if (is_whole)
        report_warning(reader_report(reader), WARNING_LABEL, reader_span(reader, label),
                       "'%.*s' is taken as a label because it is in column 1", SHOWN(label));
}
