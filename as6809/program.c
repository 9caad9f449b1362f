#include "as6809/program.h"

void program_init(Program *program, bool is_object)
{
    *program = (Program){.is_object = is_object, .evaluation.epoch = 1};
    symbols_init(&program->symbols);
    program_add_fixed_anchor(program, value_number(0));
    ARRAY_PUSH(&program->sections, (Section){.name = ""}); /* NO_SECTION */
    nodes_push_number(&program->nodes, 0);
    program_add_setting(program, nodes_since(&program->nodes, 0, (Span){0}));
}

void program_free(Program *program)
{
    ARRAY_FREE(&program->items);
    ARRAY_FREE(&program->anchors);
    ARRAY_FREE(&program->sections);
    ARRAY_FREE(&program->settings);
    ARRAY_FREE(&program->notes);
    ARRAY_FREE(&program->tallies);
    symbols_free(&program->symbols);
    ARRAY_FREE(&program->nodes);
    buffer_free(&program->bytes);
    arena_free(&program->names);
    ARRAY_FREE(&program->evaluation.stack);
    ARRAY_FREE(&program->evaluation.pending);
}

static Place add_anchor(Program *program, Anchor anchor)
{
    ARRAY_PUSH(&program->anchors, anchor);
    return (Place){(uint32_t)program->anchors.count - 1, 0};
}

Place program_add_fixed_anchor(Program *program, Value address)
{
    return add_anchor(program, (Anchor){.address = address,
                                        .is_fixed = true,
                                        .has_least = value_is_number(address),
                                        .least = address.number});
}

Place program_add_open_anchor(Program *program)
{
    Item *item = &program->items.items[program->items.count - 1];
    const Anchor *before = &program->anchors.items[item->place.anchor];
    const bool moves = item->kind == ITEM_ORIGIN || item->kind == ITEM_PHASE;
    const uint32_t least = (uint32_t)before->least + (uint32_t)item->place.offset + item->size;
    item->is_open = true;
    return add_anchor(program,
                      (Anchor){.address = value_base(BASE_ANCHOR, (uint32_t)program->anchors.count),
                               .item = (uint32_t)program->items.count - 1,
                               .has_least = before->has_least && !moves,
                               .least = (int32_t)least});
}

uint32_t program_add_setting(Program *program, Expression expression)
{
    ARRAY_PUSH(&program->settings, expression);
    return (uint32_t)program->settings.count - 1;
}

void program_push_place(Program *program, Place place)
{
    const Value address = program_address(program, place);
    if (value_is_number(address))
        nodes_push_number(&program->nodes, address.number);
    else
        nodes_push_reference(&program->nodes, NODE_ANCHOR, place.anchor, place.offset, (Span){0});
}
