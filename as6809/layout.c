#include "as6809/layout.h"

#include "as6809/bounds.h"
#include "as6809/evaluate.h"
#include "as6809/sizing.h"

enum {
    FREE_ROUNDS = 8, /* in which an instruction may also shrink */
    LAST_ROUND = 64,
    NEIGHBOURS = 66, /* the most instructions that a short branch can cross, and a margin */
};

/* A relative instruction in the round's layout, while its neighbours grow. */
typedef struct Reach {
    Value start;
    int32_t target;   /* from `start`, as the round began */
    int32_t distance; /* as it is now */
    bool is_short;
} Reach;

typedef struct Growth {
    size_t anchor;
    int32_t bytes;
} Growth;

typedef struct Layout {
    Program *program;
    size_t first; /* anchor */
    size_t end;
    Reach *reaches; /* from `first` */
    ARRAY(Growth) growths;
} Layout;

static Item *item_before(const Program *program, size_t anchor)
{
    return &program->items.items[program->anchors.items[anchor].item];
}

/* The instruction before that anchor, if its size is open. */
static Item *open_instruction(const Program *program, size_t anchor)
{
    if (program->anchors.items[anchor].is_fixed)
        return NULL;
    Item *item = item_before(program, anchor);
    return item->kind == ITEM_INSTRUCTION && item->is_open ? item : NULL;
}

static Value address_after(Program *program, size_t anchor)
{
    Item *item = item_before(program, anchor);
    const Value unknown = value_base(BASE_ANCHOR, (uint32_t)anchor);
    if (item->kind == ITEM_ORIGIN || item->kind == ITEM_PHASE) {
        const Value address = evaluate(program, item->operand);
        return value_is_address(address) ? address : unknown;
    }
    if (item->kind != ITEM_INSTRUCTION && !sizing_block(program, item, &item->size))
        return unknown;
    return value_plus(program_address(program, item->place), (int32_t)item->size);
}

/* Places each anchor once. Returns one that moved, or 0 if another sweep would move none. */
static size_t sweep(const Layout *layout)
{
    Program *program = layout->program;
    size_t moved = 0;
    bool may_look_ahead = false;
    evaluate_afresh(program);
    for (size_t i = layout->first; i < layout->end; i++) {
        Anchor *anchor = &program->anchors.items[i];
        if (anchor->is_fixed)
            continue;
        const Value address = address_after(program, i);
        may_look_ahead |= item_before(program, i)->kind != ITEM_INSTRUCTION;
        if (moved == 0 && !value_equals(address, anchor->address))
            moved = i;
        anchor->address = address;
    }
    program->evaluation.steps += layout->end - layout->first;
    return may_look_ahead ? moved : 0;
}

static bool place_anchors(const Layout *layout, Report *report)
{
    for (unsigned sweeps = 0;; sweeps++) {
        const size_t moved = sweep(layout);
        if (moved == 0)
            return true;
        if (sweeps == LIMIT_LAYOUT_SWEEPS) {
            report_stop(report, item_before(layout->program, moved)->operand.span,
                        "this value depends on a chain of over %d others that refer forward",
                        LIMIT_LAYOUT_SWEEPS);
            return false;
        }
    }
}

static void resize(Layout *layout, size_t anchor, Width width)
{
    Item *item = item_before(layout->program, anchor);
    const uint32_t before = item->size;
    sizing_set_width(item, width);
    layout->reaches[anchor - layout->first].is_short = false;
    if (item->size > before)
        ARRAY_PUSH(&layout->growths, (Growth){anchor, (int32_t)(item->size - before)});
}

static Reach measure_reach(const Program *program, const Item *item, Value target)
{
    Reach reach = {.start = program_address(program, item->place)};
    if (encoding_is_relative(&item->encoding) && item->encoding.width == WIDTH_8) {
        const Value distance = sizing_distance(program, item, target);
        reach.is_short = value_is_number(distance) && fits_signed_byte(distance.number);
        reach.distance = distance.number;
        reach.target = reach.is_short ? distance.number + (int32_t)item->size : 0;
    }
    return reach;
}

/* Gives each instruction the width that suits the present addresses. True if any changed. */
static bool choose_widths(Layout *layout, unsigned round)
{
    Program *program = layout->program;
    bool changed = false;
    for (size_t i = layout->first; i < layout->end; i++) {
        Item *item = open_instruction(program, i);
        if (item == NULL)
            continue;
        const Value value = evaluate(program, item->operand);
        Width width;
        if (!sizing_best_width(program, item, value, &width) || round >= LAST_ROUND)
            width = WIDTH_16;
        layout->reaches[i - layout->first] = measure_reach(program, item, value);
        if (width > item->encoding.width || (width < item->encoding.width && round < FREE_ROUNDS)) {
            resize(layout, i, width);
            changed = true;
        }
    }
    return changed;
}

static void stretch(Layout *layout, size_t anchor, Growth growth)
{
    Reach *reach = &layout->reaches[anchor - layout->first];
    const Value grown = layout->reaches[growth.anchor - layout->first].start;
    if (!reach->is_short || grown.kind != reach->start.kind || grown.base != reach->start.base)
        return;
    const int64_t offset = (int64_t)grown.number - reach->start.number;
    if (anchor < growth.anchor && offset > 0 && offset < reach->target)
        reach->distance += growth.bytes;
    else if (anchor > growth.anchor && offset < 0 && offset >= reach->target)
        reach->distance -= growth.bytes;
    if (!fits_signed_byte(reach->distance))
        resize(layout, anchor, WIDTH_16);
}

/*
 * One branch that grows can push another out of reach, and so on down the whole program. Following
 * that from neighbour to neighbour takes linear time, where a round for each link would be
 * quadratic. It is only a forecast: the next round checks it.
 */
static void spread_growth(Layout *layout)
{
    while (layout->growths.count > 0) {
        const Growth growth = layout->growths.items[--layout->growths.count];
        const size_t from =
            growth.anchor - layout->first > NEIGHBOURS ? growth.anchor - NEIGHBOURS : layout->first;
        for (size_t i = from; i < layout->end && i <= growth.anchor + NEIGHBOURS; i++)
            stretch(layout, i, growth);
    }
}

static void close_sizes(const Layout *layout)
{
    Program *program = layout->program;
    for (size_t i = layout->first; i < layout->end; i++) {
        Anchor *anchor = &program->anchors.items[i];
        if (anchor->is_fixed)
            continue;
        Item *item = item_before(program, i);
        anchor->is_fixed = anchor->address.kind != BASE_ANCHOR;
        if (anchor->is_fixed || item->kind == ITEM_INSTRUCTION)
            item->is_open = false;
    }
    program->settled_anchors = layout->end;
}

static void settle(Program *program, Report *report, size_t first)
{
    Layout layout = {.program = program, .first = first, .end = program->anchors.count};
    layout.reaches = memory_allocate(layout.end - first + 1, sizeof *layout.reaches);
    program->evaluation.is_provisional = true;
    for (unsigned round = 0; place_anchors(&layout, report) && choose_widths(&layout, round);
         round++)
        spread_growth(&layout);
    program->evaluation.is_provisional = false;
    evaluate_afresh(program);
    close_sizes(&layout);
    free(layout.reaches);
    ARRAY_FREE(&layout.growths);
}

Value layout_value_now(Program *program, Report *report, Expression expression)
{
    Value value = evaluate(program, expression);
    if (value.kind == BASE_ANCHOR) {
        settle(program, report, program->settled_anchors);
        value = evaluate(program, expression);
    }
    if (value.kind == BASE_ANCHOR) { /* an earlier count may have become known */
        settle(program, report, 0);
        value = evaluate(program, expression);
    }
    return value;
}

void layout_finish(Program *program, Report *report)
{
    settle(program, report, 0);
}
