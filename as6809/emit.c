#include "as6809/bounds.h"
#include "as6809/reader.h"
#include "as6809/sizing.h"

static bool has_contents(ItemKind kind)
{
    return kind == ITEM_BYTES || kind == ITEM_VALUE || kind == ITEM_INSTRUCTION ||
           kind == ITEM_FILL || kind == ITEM_ALIGN;
}

static bool may_emit(Reader *reader, const Item *item)
{
    Placement *placement = &reader->placement;
    const Section *section = &reader_program(reader)->sections.items[placement->section];
    if (reader->open_structure != NULL)
        return REFUSE(reader_report(reader), reader_name_span(reader),
                      "a structure holds only RMB, RMD, RMQ and other structures, not '%.*s'",
                      SHOWN(reader->fields.name));
    const bool is_padding = item->kind == ITEM_FILL || item->kind == ITEM_ALIGN;
    if ((section->is_bss || section->is_constant) && (item->is_code || !is_padding))
        report_warning(reader_report(reader), WARNING_SECTION, reader_name_span(reader),
                       "these bytes are dropped: section '%s' only reserves room", section->name);
    if (reader_program(reader)->is_object && placement->section == NO_SECTION && !item->is_silent &&
        !placement->told_of_no_section) {
        placement->told_of_no_section = true;
        report_error(
            reader_report(reader), reader_name_span(reader),
            "in an object, code and data must be in a section: write 'section code' first");
    }
    return true;
}

static void advance(Place *place, uint32_t size)
{
    place->offset = (int32_t)((uint32_t)place->offset + size);
}

Item *reader_add_item(Reader *reader, Item item)
{
    Program *program = reader_program(reader);
    const Section *section = &program->sections.items[reader->placement.section];
    item.place = reader->placement.here;
    item.is_thomson = context_is_thomson(&reader->context);
    item.is_silent =
        section->is_bss || section->is_constant || context_has(&reader->context, PRAGMA_NO_OUTPUT);
    if (item.operand.span.line == NO_LINE)
        item.operand.span = reader_name_span(reader);
    if (has_contents((ItemKind)item.kind) && !may_emit(reader, &item))
        return NULL;
    advance(&reader->placement.here, item.size);
    ARRAY_PUSH(&program->items, item);
    if (program->items.count > LIMIT_PROGRAM_SIZE || program->bytes.size > LIMIT_PROGRAM_SIZE)
        report_stop(reader_report(reader), item.operand.span,
                    "the program is over the limit of %d MiB", LIMIT_PROGRAM_SIZE / MEBIBYTE);
    return &program->items.items[program->items.count - 1];
}

static bool line_ends_in_bytes(const Program *program, LineId line)
{
    if (program->items.count == 0)
        return false;
    const Item *last = &program->items.items[program->items.count - 1];
    return last->kind == ITEM_BYTES && item_line(last) == line;
}

void reader_emit_bytes(Reader *reader, const void *bytes, size_t size, bool is_code)
{
    Program *program = reader_program(reader);
    if (size == 0 || reader_report(reader)->is_stopped)
        return;
    const uint32_t offset = (uint32_t)program->bytes.size;
    buffer_append(&program->bytes, bytes, size);
    if (line_ends_in_bytes(program, reader->context.line)) {
        program->items.items[program->items.count - 1].size += (uint32_t)size;
        advance(&reader->placement.here, (uint32_t)size);
        return;
    }
    reader_add_item(
        reader,
        (Item){.kind = ITEM_BYTES, .index = offset, .size = (uint32_t)size, .is_code = is_code});
}

/* A number that plainly fits becomes bytes at once: big tables then take little memory. */
void reader_emit_value(Reader *reader, Expression expression, FieldKind field)
{
    Nodes *nodes = &reader_program(reader)->nodes;
    const Node node = nodes->items[expression.first];
    const int32_t limit = field == FIELD_BYTE ? UINT8_MAX : UINT16_MAX;
    if (expression.count == 1 && node.kind == NODE_NUMBER && node.value >= -limit &&
        node.value <= limit && (field == FIELD_BYTE || field == FIELD_WORD)) {
        const uint8_t word[] = {(uint8_t)((uint32_t)node.value >> 8), (uint8_t)node.value};
        reader_emit_bytes(reader, word + sizeof word - field_size(field), field_size(field), false);
        nodes_discard(nodes, expression);
        return;
    }
    reader_add_item(reader, (Item){.kind = ITEM_VALUE,
                                   .operand = expression,
                                   .index = field,
                                   .size = field_size(field)});
}

void reader_add_block(Reader *reader, Item item)
{
    Program *program = reader_program(reader);
    item.place = reader->placement.here;
    const bool is_known = sizing_block(program, &item, &item.size);
    if (reader_add_item(reader, item) != NULL && !is_known)
        reader->placement.here = program_add_open_anchor(program);
}
