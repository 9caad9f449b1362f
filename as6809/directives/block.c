/* Macros and repeat blocks: lines that are gathered, to be read later. */
#include "as6809/bounds.h"
#include "as6809/directives/directives.h"

#include <inttypes.h>

/* The lines between the one that opened the block and this one. */
static Body close_block(Reader *reader)
{
    reader->block.kind = BLOCK_NONE;
    return (Body){reader->block.span.line + 1, reader->context.line, reader->context.dialect};
}

static Macro *declare_macro(Reader *reader)
{
    Report *report = reader_report(reader);
    const Slice name = reader->fields.label;
    if (name.length == 0) {
        report_error(report, reader_name_span(reader), "'%.*s' needs a name before it, in column 1",
                     SHOWN(reader->fields.name));
        reader_program(reader)->is_incomplete = true;
        return NULL;
    }
    const Macro *first = name_table_find(&reader->macros, name.start, name.length);
    if (first != NULL) {
        report_error(report, reader_span(reader, name), "macro '%.*s' is already defined",
                     SHOWN(name));
        report_note(report, first->span, "the first definition is here");
        return NULL;
    }
    Arena *arena = &reader_program(reader)->names;
    Macro *macro = arena_allocate(arena, sizeof *macro);
    macro->name = arena_copy_string(arena, name.start, name.length);
    macro->span = reader_span(reader, name);
    macro->is_hidden = slice_is(word_at(reader->cursor, ",;"), "noexpand") ||
                       context_has(&reader->context, PRAGMA_NO_EXPAND);
    return macro;
}

void directive_macro(Reader *reader, int variant)
{
    (void)variant;
    reader->block = (Block){.kind = BLOCK_SKIPPED_MACRO, .span = reader_name_span(reader)};
    if (!reader_is_skipping(reader)) {
        reader->block.kind = BLOCK_MACRO;
        reader->block.macro = declare_macro(reader);
    }
}

void directive_end_macro(Reader *reader, int variant)
{
    (void)variant;
    const BlockKind kind = reader->block.kind;
    if (kind == BLOCK_NONE) {
        report_error(reader_report(reader), reader_name_span(reader), "there is no macro to end");
        return;
    }
    const Body body = close_block(reader);
    Macro *macro = reader->block.macro;
    if (macro != NULL) {
        macro->body = body;
        name_table_set(&reader->macros, macro->name, strlen(macro->name), macro);
    }
    if (kind == BLOCK_MACRO)
        input_start_scope(reader->input);
}

void macro_call(Reader *reader, const Macro *macro)
{
    Arguments arguments = {0};
    const char *end = arguments_read(&arguments, reader->cursor);
    if (end > reader->cursor && end[-1] == ',' && !ends_operand(*skip_blanks(end))) {
        const Slice ignored = word_at(skip_blanks(end), "");
        report_warning(reader_report(reader), WARNING_IGNORED_TEXT, reader_span(reader, ignored),
                       "'%.*s' is taken as a comment: the arguments end at the first blank",
                       SHOWN(ignored));
    }
    input_push_macro(reader->input, macro->body, macro->name, arguments, macro->is_hidden,
                     reader_name_span(reader));
}

static bool read_repeat_operand(Reader *reader, int32_t *passes, Slice *counter)
{
    const char *start = reader->cursor;
    if (!reader_constant(reader, passes))
        return false;
    if (*passes < 0 || *passes > LIMIT_REPEAT_COUNT)
        return REFUSE(reader_report(reader),
                      reader_span(reader, slice_between(start, reader->cursor)),
                      "the count is %" PRId32 "; it must be from 0 to the limit of %d", *passes,
                      LIMIT_REPEAT_COUNT);
    if (reader_comma(reader)) {
        const char *name = reader->cursor;
        while (is_name_character(*reader->cursor))
            reader->cursor++;
        *counter = slice_between(name, reader->cursor);
        if (counter->length == 0 || is_digit(*name))
            return REFUSE(reader_report(reader), reader_span(reader, word_at(name - 1, "")),
                          "expected the name of a counter after the comma");
    }
    return reader_end_operand(reader);
}

void directive_repeat(Reader *reader, int variant)
{
    (void)variant;
    if (reader->block.kind == BLOCK_REPEAT) {
        reader->block.inner_repeats++;
        return;
    }
    Block block = {.kind = BLOCK_REPEAT, .span = reader_name_span(reader)};
    if (!read_repeat_operand(reader, &block.passes, &block.counter))
        block.passes = 0;
    reader_define_label(reader);
    reader->block = block;
}

void directive_end_repeat(Reader *reader, int variant)
{
    (void)variant;
    Block *block = &reader->block;
    if (block->kind != BLOCK_REPEAT) {
        report_error(reader_report(reader), reader_name_span(reader),
                     "there is no repeat block to end");
    } else if (block->inner_repeats > 0) {
        block->inner_repeats--;
    } else {
        if (reader->fields.has_label)
            report_error(reader_report(reader), reader_span(reader, reader->fields.label),
                         "a label cannot be on the line that ends a repeat block");
        input_push_repeat(reader->input, close_block(reader), block->passes, block->counter,
                          block->span);
    }
}

void block_finish(Reader *reader)
{
    const Block *block = &reader->block;
    if (block->kind != BLOCK_MACRO && block->kind != BLOCK_REPEAT)
        return;
    report_error(reader_report(reader), block->span,
                 block->kind == BLOCK_MACRO ? "this macro is never closed by ENDM"
                                            : "this repeat block is never closed by ENDR");
    reader_program(reader)->is_incomplete = true;
}
