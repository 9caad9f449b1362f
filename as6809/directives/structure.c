/* STRUCT: named offsets, and instances that reserve room. */
#include "as6809/bounds.h"
#include "as6809/directives/directives.h"

/* A new name made of the three, which lives as long as the program. Empty past the limits. */
static Slice join(Reader *reader, Slice first, const char *middle, Slice last, const char *end)
{
    Buffer *name = &reader->scratch;
    name->size = 0;
    buffer_append(name, first.start, first.length);
    buffer_append_string(name, middle);
    buffer_append(name, last.start, last.length);
    buffer_append_string(name, end);
    if (!input_charge(reader->input, name->size, reader_name_span(reader)))
        name->size = 0;
    return (Slice){
        arena_copy_string(&reader_program(reader)->names, buffer_string(name), name->size),
        name->size};
}

static void define_constant(Reader *reader, Slice name, int32_t number)
{
    const SymbolId id = reader_claim(reader, name, reader_name_span(reader), SYMBOL_EQU);
    reader_assign_value(reader, id, value_number(number));
}

static void define_size(Reader *reader, Slice name, int32_t size)
{
    define_constant(reader, join(reader, slice_of("sizeof"), "{", name, "}"), size);
}

/* Defines "prefix.member": an offset, or an address if there is a `place`. */
static void define_member(Reader *reader, Slice prefix, const Member *member, const Place *place)
{
    const Slice name = join(reader, prefix, ".", member->name, "");
    if (member->is_structure)
        define_size(reader, name, member->size);
    if (place == NULL) {
        define_constant(reader, name, member->offset);
        return;
    }
    const Place at = {place->anchor, (int32_t)((uint32_t)place->offset + (uint32_t)member->offset)};
    reader_assign_place(reader, reader_claim(reader, name, reader_name_span(reader), SYMBOL_LABEL),
                        at);
}

void directive_structure(Reader *reader, int variant)
{
    (void)variant;
    Slice name;
    if (!reader_take_label(reader, &name))
        return;
    if (reader->open_structure != NULL) {
        report_error(reader_report(reader), reader_name_span(reader),
                     "a structure cannot be defined inside another: end '%.*s' first",
                     SHOWN(reader->open_structure->name));
        return;
    }
    Structure *structure = arena_allocate(&reader_program(reader)->names, sizeof *structure);
    *structure = (Structure){.name = name, .span = reader_span(reader, name)};
    ARRAY_PUSH(&reader->structures, structure);
    reader->open_structure = structure;
    const Structure *first = name_table_find(&reader->structures_by_name, name.start, name.length);
    if (first != NULL) {
        report_error(reader_report(reader), structure->span, "structure '%.*s' is already defined",
                     SHOWN(name));
        report_note(reader_report(reader), first->span, "the first definition is here");
        structure->name.length = 0;
    }
}

void directive_end_structure(Reader *reader, int variant)
{
    (void)variant;
    Structure *structure = reader->open_structure;
    reader->open_structure = NULL;
    if (structure == NULL) {
        report_warning(reader_report(reader), WARNING_UNBALANCED, reader_name_span(reader),
                       "there is no structure to end");
    } else if (structure->name.length > 0) {
        define_size(reader, structure->name, structure->size);
        name_table_set(&reader->structures_by_name, structure->name.start, structure->name.length,
                       structure);
    }
}

static void add(Reader *reader, Member member)
{
    Structure *structure = reader->open_structure;
    ARRAY_PUSH(&structure->members, member);
    if (structure->name.length > 0)
        define_member(reader, structure->name, &member, NULL);
}

void structure_add_member(Reader *reader, int64_t size, const Structure *inner)
{
    Structure *structure = reader->open_structure;
    const int32_t offset = structure->size;
    if (size + offset > LIMIT_PROGRAM_SIZE || size + offset < -LIMIT_PROGRAM_SIZE) {
        report_error(reader_report(reader), reader_name_span(reader),
                     "the structure is over the limit of %d MiB", LIMIT_PROGRAM_SIZE / MEBIBYTE);
        size = 0;
    }
    structure->size += (int32_t)size; /* lwasm lets a member step back, to overlay others */
    Slice name;
    if (!reader->fields.has_label || reader->label_is_done || !reader_take_label(reader, &name))
        return;
    for (size_t i = 0; inner != NULL && i < inner->members.count; i++) {
        Member member = inner->members.items[i];
        member.name = join(reader, name, ".", member.name, "");
        member.offset = (int32_t)((uint32_t)member.offset + (uint32_t)offset);
        add(reader, member);
    }
    add(reader, (Member){name, offset, (int32_t)size, inner != NULL});
}

void structure_instantiate(Reader *reader, const Structure *structure)
{
    if (reader->open_structure != NULL) {
        structure_add_member(reader, structure->size, structure);
        return;
    }
    const Slice name = reader->fields.label;
    const Place start = reader->placement.here;
    if (reader->fields.has_label && !context_is_defined(&reader->context, name)) {
        define_size(reader, name, structure->size);
        for (size_t i = 0; i < structure->members.count; i++)
            define_member(reader, name, &structure->members.items[i], &start);
    }
    Nodes *nodes = &reader_program(reader)->nodes;
    nodes_push_number(nodes, structure->size);
    reader_add_block(
        reader, (Item){.kind = ITEM_RESERVE,
                       .unit = 1,
                       .operand = nodes_since(nodes, nodes->count - 1, reader_name_span(reader))});
}
