#include "as6809/statement.h"

#include "as6809/directives/directives.h"
#include "as6809/evaluate.h"
#include "as6809/unknown.h"

/* What the name in the operation field stands for: one of the three, or none. */
typedef struct Meaning {
    const Operation *operation;
    const Macro *macro;
    const Structure *structure;
} Meaning;

static bool has_trait(const Operation *operation, OperationTrait trait)
{
    return operation != NULL && (operation->traits & trait) != 0;
}

static bool is_known(Meaning meaning)
{
    return meaning.operation != NULL || meaning.macro != NULL || meaning.structure != NULL;
}

static Meaning look_up(const Reader *reader, const Operations *operations)
{
    const Slice name = reader->fields.name;
    if (name.length == 0)
        return (Meaning){0};
    const Operation *operation = operations_find(operations, name);
    if (operation != NULL && (operation->needs & ~reader->context.pragmas) != 0)
        operation = NULL;
    const bool yields = operation == NULL || has_trait(operation, TRAIT_YIELDS);
    const bool is_shadowed = context_has(&reader->context, PRAGMA_MACROS_SHADOW) &&
                             !has_trait(operation, TRAIT_ENDS_MACRO);
    Meaning meaning = {0};
    if ((yields || is_shadowed) && !reader->fields.forbids_macro)
        meaning.macro = name_table_find(&reader->macros, name.start, name.length);
    if (yields && meaning.macro == NULL)
        meaning.structure = name_table_find(&reader->structures_by_name, name.start, name.length);
    return is_known(meaning) ? meaning : (Meaning){.operation = operation};
}

static Meaning split_line(Reader *reader, const Operations *operations)
{
    const Context *context = &reader->context;
    reader->fields = fields_split(context->text, context->dialect, context->pragmas);
    const Meaning meaning = look_up(reader, operations);
    if (is_known(meaning) || !context_is_thomson(context) || !is_digit(context->text[0]))
        return meaning;
    /* The word after the line number is a label after all. */
    reader->fields = fields_split(context->text, DIALECT_LWASM, context->pragmas);
    return look_up(reader, operations);
}

static void execute(Reader *reader, const Operations *operations, Meaning meaning)
{
    const Operation *operation = meaning.operation;
    if (meaning.macro != NULL) {
        macro_call(reader, meaning.macro);
    } else if (meaning.structure != NULL) {
        structure_instantiate(reader, meaning.structure);
    } else if (operation != NULL) {
        /* Only in the Thomson dialect does an operand know the label of its own line. */
        if (context_is_thomson(&reader->context) && !has_trait(operation, TRAIT_OWNS_LABEL) &&
            reader->open_structure == NULL)
            reader_define_label(reader);
        operation->handler(reader, operation->variant);
    } else if (reader->fields.name.length > 0) {
        unknown_report_operation(reader, operations);
    } else if (reader->fields.has_label) {
        unknown_check_lone_label(reader, operations);
    }
}

static bool is_assembling(const Reader *reader)
{
    return reader->block.kind == BLOCK_NONE && !reader_is_skipping(reader);
}

/* In text that is skipped or gathered, only what can end that state counts. */
static bool counts_while_idle(const Reader *reader, const Operation *operation)
{
    switch (reader->block.kind) {
    case BLOCK_NONE: return has_trait(operation, TRAIT_WHILE_SKIPPING);
    case BLOCK_REPEAT: return has_trait(operation, TRAIT_NESTS_REPEAT);
    default: return has_trait(operation, TRAIT_ENDS_MACRO);
    }
}

/* Under a condition that has a mistake, whatever the line would define is not missed later. */
static void excuse_label(const Reader *reader)
{
    const SymbolId id = context_enter(&reader->context, reader->fields.label);
    Symbol *symbol = program_symbol(reader_program(reader), id);
    symbol->is_excused = true;
    symbol->may_be_macro = true;
}

/* Takes the symbol of the line's branch point, so that a '>' in its operand means the next one. */
static SymbolId take_mark(Context *context)
{
    const SymbolId awaited = context->next_mark;
    context->next_mark = NO_SYMBOL;
    return awaited != NO_SYMBOL ? awaited : symbols_add_nameless(&context->program->symbols);
}

/* Like any label, a branch point does nothing in skipped text or in a macro's definition. */
static void pass_mark(Reader *reader)
{
    Context *context = &reader->context;
    context->idle_mark = reader_span(reader, reader->fields.label);
    if (context->next_mark != NO_SYMBOL)
        report_warning(context->report, WARNING_LABEL, context->idle_mark,
                       "this line is not assembled, so a '>' above it goes past its branch point");
}

static void define_mark(Reader *reader, SymbolId id)
{
    Symbol *mark = program_symbol(reader_program(reader), id);
    mark->kind = SYMBOL_LABEL;
    mark->definition.span = reader_span(reader, reader->fields.label);
    reader_assign_place(reader, id, reader->label_place);
    reader->context.previous_mark = id;
    reader->context.idle_mark = (Span){0};
}

static void read_statement(Reader *reader, const Operations *operations)
{
    const Meaning meaning = split_line(reader, operations);
    if (reader->fields.is_empty) {
        if (!context_is_thomson(&reader->context) && reader->block.kind != BLOCK_REPEAT)
            input_start_scope(reader->input);
        return;
    }
    reader->cursor = reader->fields.operand;
    reader->label_place = reader->placement.here;
    reader->label_is_done = false;
    const bool has_mark = slice_is(reader->fields.label, "!");
    if (has_mark)
        reader->fields.has_label = false;
    const SymbolId mark =
        has_mark && is_assembling(reader) ? take_mark(&reader->context) : NO_SYMBOL;
    if (is_assembling(reader))
        execute(reader, operations, meaning);
    else if (counts_while_idle(reader, meaning.operation))
        meaning.operation->handler(reader, meaning.operation->variant);

    if (mark != NO_SYMBOL)
        define_mark(reader, mark);
    else if (has_mark && is_assembling(reader)) /* on the ELSE or ENDC that ends skipped text */
        define_mark(reader, take_mark(&reader->context));
    else if (has_mark && reader->block.kind != BLOCK_REPEAT)
        pass_mark(reader);
    else if (is_assembling(reader))
        reader_define_label(reader);
    else if (reader->unknown_conditions > 0 && reader->fields.has_label)
        excuse_label(reader);
}

/* Whether the line opens, closes or is inside a block between two lines that start with '/'. */
static bool is_in_comment_block(Reader *reader)
{
    const Context *context = &reader->context;
    const bool was_inside = reader->comment_block != NO_LINE;
    if (context->text[0] != '/' ||
        !(was_inside || is_assembling(reader) || context_is_thomson(context)))
        return was_inside;
    reader->comment_block = was_inside ? NO_LINE : context->line;
    if (!was_inside && !context_is_thomson(context) &&
        (context->text[1] == '/' || context->text[1] == '*'))
        report_warning(context->report, WARNING_DIALECT, (Span){context->line, 0, 2},
                       "this opens a comment block, up to the next line that starts with '/'");
    return true;
}

static void set_counter(Reader *reader, const InputLine *line)
{
    const Lines *lines = reader->input->lines;
    const LineId repeat = lines_origin(lines, line->id)->parent;
    const Span span = {repeat, (uint32_t)(line->counter.start - lines->all.items[repeat].text),
                       (uint32_t)line->counter.length};
    reader_assign_value(reader, reader_claim(reader, line->counter, span, SYMBOL_SET),
                        value_number(line->pass));
}

static void read_line(Reader *reader, const Operations *operations, const InputLine *line)
{
    Context *context = &reader->context;
    Program *program = context->program;
    context->line = line->id;
    context->text = line->text;
    context->dialect = line->dialect;
    context->scope = reader->input->scope;
    context->start = reader->placement.here;
    if (reader->settings->wants_listing)
        ARRAY_PUSH(&program->notes, (LineNote){0});
    if (line->counter.length > 0)
        set_counter(reader, line);

    const bool is_tally = line->text[0] == '(' && reader->comment_block == NO_LINE &&
                          is_assembling(reader) && control_tally(reader);
    if (!is_tally && !is_in_comment_block(reader))
        read_statement(reader, operations);

    if (reader->settings->wants_listing)
        program->notes.items[line->id].pragmas =
            context->pragmas | (line->is_hidden ? PRAGMA_NO_LIST : 0);
    context->pragmas &= ~(Pragmas)PRAGMA_CLEAR_CYCLE_TOTAL;
}

/* END may rightly be inside a conditional: the ENDC that is not reached must not be missed. */
static void close_conditionals(Reader *reader, const Operations *operations)
{
    InputLine line;
    while (reader->conditions.count > 0 && input_next(reader->input, &line)) {
        const Slice name = fields_split(line.text, line.dialect, reader->context.pragmas).name;
        const Operation *operation = operations_find(operations, name);
        if (operation != NULL && operation->handler == directive_end_if)
            reader->conditions.count--;
    }
}

static void read_source(Reader *reader, const Operations *operations, const char *path)
{
    Error error;
    SourceFile *file = file_store_load(reader->files, path, FILE_TEXT, &error);
    if (file == NULL) {
        report_stop(reader_report(reader), (Span){0}, "%s", error.message);
        return;
    }
    include_file(reader, file, (Span){0});
    InputLine line;
    while (!reader->input->is_past_end && !evaluate_is_exhausted(reader_program(reader)) &&
           input_next(reader->input, &line))
        read_line(reader, operations, &line);
    if (reader->input->is_past_end)
        close_conditionals(reader, operations);
}

static void predefine(Reader *reader)
{
    const Settings *settings = reader->settings;
    Program *program = reader_program(reader);
    for (size_t i = 0; i < settings->predefinitions.count; i++) {
        const Predefinition *predefinition = &settings->predefinitions.items[i];
        const SymbolId id = symbols_enter(&program->symbols, predefinition->name, GLOBAL_SCOPE,
                                          context_has(&reader->context, PRAGMA_IGNORE_CASE));
        program_symbol(program, id)->kind = SYMBOL_SET;
        reader_assign_value(reader, id, value_number(predefinition->value));
    }
}

static void finish(Reader *reader)
{
    if (reader->comment_block != NO_LINE) {
        const Span span = {reader->comment_block, 0, 1};
        const char *problem =
            "this comment block is never closed by another line that starts with '/'";
        if (context_is_thomson(&reader->context))
            report_warning(reader_report(reader), WARNING_UNBALANCED, span, "%s", problem);
        else
            report_error(reader_report(reader), span, "%s", problem);
    }
    if (reader->open_structure != NULL)
        report_warning(reader_report(reader), WARNING_UNBALANCED, reader->open_structure->span,
                       "this structure is never closed by ENDSTRUCT");
    block_finish(reader);
    conditionals_finish(reader);
    placement_finish(reader);
    linkage_finish(reader);
}

static void release(Reader *reader)
{
    reader_close_lexer(reader);
    ARRAY_FREE(&reader->placement.sections);
    name_table_free(&reader->placement.sections_by_name);
    ARRAY_FREE(&reader->conditions);
    name_table_free(&reader->macros);
    name_table_free(&reader->structures_by_name);
    for (size_t i = 0; i < reader->structures.count; i++)
        ARRAY_FREE(&reader->structures.items[i]->members);
    ARRAY_FREE(&reader->structures);
    name_table_free(&reader->strings);
    for (size_t i = 0; i < PRAGMA_LIMIT; i++)
        ARRAY_FREE(&reader->saved_pragmas[i]);
    buffer_free(&reader->scratch);
}

void read_sources(const Settings *settings, FileStore *files, Input *input, Program *program)
{
    Reader reader = {
        .settings = settings,
        .files = files,
        .input = input,
        .context = {.program = program, .report = input->report, .pragmas = settings->pragmas},
        .macros.ignore_case = true,
    };
    Operations operations;
    operations_init(&operations);
    reader_open_lexer(&reader);
    placement_start(&reader);
    predefine(&reader);
    if (settings->wants_listing)
        ARRAY_PUSH(&program->notes, (LineNote){0}); /* NO_LINE */

    for (size_t i = 0; i < settings->sources.count && !input->is_past_end; i++)
        read_source(&reader, &operations, settings->sources.items[i]);
    finish(&reader);
    release(&reader);
    operations_free(&operations);
}
