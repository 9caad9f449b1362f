/* Directives that say where code goes. */
#include "as6809/directives/directives.h"
#include "as6809/evaluate.h"

/* Goes on from the address `target`, by an ITEM_ORIGIN or an ITEM_PHASE. */
static void move_to(Reader *reader, ItemKind kind, Expression target)
{
    Program *program = reader_program(reader);
    const Value address = evaluate(program, target);
    reader_add_item(reader, (Item){.kind = (uint8_t)kind,
                                   .operand = target,
                                   .index = (uint32_t)program->anchors.count});
    reader->placement.here = value_is_address(address) ? program_add_fixed_anchor(program, address)
                                                       : program_add_open_anchor(program);
    reader->label_place = reader->placement.here;
}

static Expression place_expression(const Reader *reader, Place place)
{
    Program *program = reader_program(reader);
    program_push_place(program, place);
    return nodes_since(&program->nodes, program->nodes.count - 1, reader_name_span(reader));
}

static bool read_operand(Reader *reader, Expression *expression)
{
    return reader_expression(reader, PURPOSE_ANY, expression) && reader_end_operand(reader);
}

static void set_origin(Reader *reader, Expression target)
{
    Placement *placement = &reader->placement;
    placement->has_origin = true;
    placement->before_origin = placement->here;
    placement->is_in_phase = false;
    move_to(reader, ITEM_ORIGIN, target);
}

void directive_origin(Reader *reader, int variant)
{
    (void)variant;
    Nodes *nodes = &reader_program(reader)->nodes;
    Expression target;
    if (!read_operand(reader, &target))
        return;
    if (context_is_thomson(&reader->context) && !reader_program(reader)->is_object) {
        nodes_apply(nodes, TERM_AND, UINT16_MAX);
        target = nodes_since(nodes, target.first, target.span);
    }
    set_origin(reader, target);
}

void directive_previous_origin(Reader *reader, int variant)
{
    (void)variant;
    if (reader->placement.has_origin)
        set_origin(reader, place_expression(reader, reader->placement.before_origin));
    else
        report_error(reader_report(reader), reader_name_span(reader), "there is no ORG to undo");
}

void directive_phase(Reader *reader, int variant)
{
    (void)variant;
    Placement *placement = &reader->placement;
    Expression target;
    if (placement->is_in_phase) {
        report_error(reader_report(reader), reader_name_span(reader),
                     "PHASE cannot be nested: end the first one with DEPHASE");
    } else if (read_operand(reader, &target)) {
        placement->is_in_phase = true;
        placement->before_phase = placement->here;
        move_to(reader, ITEM_PHASE, target);
        placement->phase_start = placement->here;
    }
}

void directive_end_phase(Reader *reader, int variant)
{
    (void)variant;
    Program *program = reader_program(reader);
    Placement *placement = &reader->placement;
    const Span span = reader_name_span(reader);
    if (!placement->is_in_phase) {
        report_error(reader_report(reader), span, "there is no PHASE to end");
        return;
    }
    const size_t first = program->nodes.count;
    program_push_place(program, placement->here);
    program_push_place(program, placement->phase_start);
    nodes_push_operator(&program->nodes, TERM_SUBTRACT, span);
    program_push_place(program, placement->before_phase);
    nodes_push_operator(&program->nodes, TERM_ADD, span);
    placement->is_in_phase = false;
    move_to(reader, ITEM_PHASE, nodes_since(&program->nodes, first, span));
}

static bool refuse_in_object(const Reader *reader, const char *instead)
{
    if (reader_program(reader)->is_object)
        report_error(reader_report(reader), reader_name_span(reader),
                     "'%.*s' does not work in an object: %s", SHOWN(reader->fields.name), instead);
    return reader_program(reader)->is_object;
}

void directive_put(Reader *reader, int variant)
{
    (void)variant;
    Item item = {.kind = ITEM_PUT};
    if (!refuse_in_object(reader, "the linker decides where it loads") &&
        read_operand(reader, &item.operand))
        reader_add_item(reader, item);
}

void directive_direct_page(Reader *reader, int variant)
{
    (void)variant;
    Expression page;
    if (!refuse_in_object(reader, "write '<' before each direct address") &&
        read_operand(reader, &page))
        reader->placement.direct_page = program_add_setting(reader_program(reader), page);
}

static SectionState *add_section_state(Reader *reader)
{
    Placement *placement = &reader->placement;
    SectionState *state = arena_allocate(&reader_program(reader)->names, sizeof *state);
    state->index = (uint32_t)placement->sections.count;
    ARRAY_PUSH(&placement->sections, state);
    return state;
}

void placement_start(Reader *reader)
{
    add_section_state(reader); /* NO_SECTION */
}

static void apply_section_option(const Reader *reader, Section *section, Slice option)
{
    const bool is_on = option.start[0] != '!';
    const Slice name = is_on ? option : (Slice){option.start + 1, option.length - 1};
    if (slice_is(name, "bss"))
        section->is_bss = is_on;
    else if (slice_is(name, "constant"))
        section->is_constant = is_on;
    else if (slice_is(name, "direct") || slice_is(name, "dp"))
        section->is_direct = is_on;
    else if (slice_is(name, "keep"))
        section->is_kept = is_on;
    else
        report_error(reader_report(reader), reader_span(reader, option),
                     "unknown section option '%.*s'; there are bss, constant, direct and keep",
                     SHOWN(option));
}

static void read_section_options(Reader *reader, Section *section)
{
    while (reader_comma(reader)) {
        const Slice option = word_at(reader->cursor, ",;");
        apply_section_option(reader, section, option);
        reader->cursor = slice_end(option);
    }
}

static void check_same_options(Reader *reader, const Section *first)
{
    Section again = *first;
    read_section_options(reader, &again);
    if (again.is_bss == first->is_bss && again.is_constant == first->is_constant &&
        again.is_direct == first->is_direct && again.is_kept == first->is_kept)
        return;
    report_warning(reader_report(reader), WARNING_SECTION, reader_name_span(reader),
                   "section '%s' keeps the options that it was first opened with", first->name);
    report_note(reader_report(reader), first->span, "it is first opened here");
}

static SectionState *create_section(Reader *reader, Slice name)
{
    Program *program = reader_program(reader);
    Section section = {.name = arena_copy_string(&program->names, name.start, name.length),
                       .span = reader_span(reader, name),
                       .is_bss = slice_is(name, "bss") || slice_is(name, ".bss"),
                       .is_constant = slice_is(name, "_constant") || slice_is(name, "_constants")};
    read_section_options(reader, &section);
    ARRAY_PUSH(&program->sections, section);
    SectionState *state = add_section_state(reader);
    name_table_set(&reader->placement.sections_by_name, section.name, name.length, state);
    if (program->is_object)
        state->here = program_add_fixed_anchor(program, value_base(BASE_SECTION, state->index));
    return state;
}

static void switch_section(Reader *reader, const SectionState *state)
{
    Placement *placement = &reader->placement;
    placement->sections.items[placement->section]->here = placement->here;
    placement->section = state->index;
    placement->is_in_phase = false;
    reader_add_item(reader, (Item){.kind = ITEM_SECTION, .index = state->index});
    const bool starts_at_zero = state->index == NO_SECTION ||
                                reader_program(reader)->sections.items[state->index].is_constant;
    placement->here = starts_at_zero ? (Place){0} : state->here;
    reader->label_place = placement->here;
    input_start_scope(reader->input);
}

/* With no linker to place it, a new section follows the whole of the one that was new before. */
static Expression start_of_new_section(Reader *reader, SectionState *state)
{
    Program *program = reader_program(reader);
    SectionState *before = reader->placement.last_placed;
    reader->placement.last_placed = state;
    if (before == NULL)
        return place_expression(reader, reader->placement.sections.items[NO_SECTION]->here);
    reader->placement.defers_known_values = true;
    before->end = symbols_add_nameless(&program->symbols);
    nodes_push_reference(&program->nodes, NODE_SYMBOL, before->end, 0, reader_name_span(reader));
    return nodes_since(&program->nodes, program->nodes.count - 1, reader_name_span(reader));
}

void directive_section(Reader *reader, int variant)
{
    (void)variant;
    Program *program = reader_program(reader);
    if (!reader_want_operand(reader, "a name"))
        return;
    const Slice name = word_at(reader->cursor, ",;");
    reader->cursor = slice_end(name);
    SectionState *state =
        name_table_find(&reader->placement.sections_by_name, name.start, name.length);
    const bool is_new = state == NULL;
    if (is_new)
        state = create_section(reader, name);
    else
        check_same_options(reader, &program->sections.items[state->index]);
    switch_section(reader, state);
    if (!program->is_object && !program->sections.items[state->index].is_constant)
        move_to(reader, ITEM_ORIGIN,
                is_new ? start_of_new_section(reader, state)
                       : place_expression(reader, state->here));
}

void directive_end_section(Reader *reader, int variant)
{
    (void)variant;
    if (reader->placement.section == NO_SECTION)
        report_error(reader_report(reader), reader_name_span(reader), "there is no section to end");
    else if (reader_program(reader)->is_object)
        switch_section(reader, reader->placement.sections.items[NO_SECTION]);
    else
        input_start_scope(reader->input);
}

void placement_finish(Reader *reader)
{
    Placement *placement = &reader->placement;
    placement->sections.items[placement->section]->here = placement->here;
    for (size_t i = 0; i < placement->sections.count; i++) {
        const SectionState *state = placement->sections.items[i];
        if (state->end == NO_SYMBOL)
            continue;
        Symbol *end = program_symbol(reader_program(reader), state->end);
        end->kind = SYMBOL_LABEL;
        end->definition.span = reader_program(reader)->sections.items[i].span;
        reader_assign_place(reader, state->end, state->here);
    }
}

/* Where the output has no entry address, lwasm takes anything after END for a comment. */
static bool wants_entry(const Reader *reader)
{
    const Settings *settings = reader->settings;
    if (!reader_has_operand(reader))
        return false;
    if (settings->is_object)
        return context_is_defined(&reader->context, word_at(reader->cursor, "+-;"));
    return settings->format != IMAGE_FORMAT_RAW && settings->format != IMAGE_FORMAT_ABS;
}

void directive_end(Reader *reader, int variant)
{
    (void)variant;
    if (input_is_in_include(reader->input) && context_has(&reader->context, PRAGMA_M80))
        return;
    if (input_is_in_include(reader->input) && context_is_thomson(&reader->context)) {
        input_end_file(reader->input);
        return;
    }
    Expression entry;
    if (wants_entry(reader) && read_operand(reader, &entry))
        reader_program(reader)->entry = entry;
    reader->input->is_past_end = true;
}
