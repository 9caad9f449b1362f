#include "as6809/sizing.h"

#include "as6809/bounds.h"
#include "as6809/evaluate.h"
#include "common/isa/opcodes.h"

uint32_t encoding_size(const Encoding *encoding)
{
    const uint16_t code = encoding->width == WIDTH_16 ? encoding->wide_code : encoding->code;
    const uint32_t field = encoding->width == WIDTH_16 ? 2 : encoding->width == WIDTH_8 ? 1 : 0;
    return (code > UINT8_MAX ? 2U : 1U) + (encoding_has_postbyte(encoding) ? 1U : 0U) + field;
}

void sizing_set_width(Item *item, Width width)
{
    item->encoding.width = (uint8_t)width;
    item->size = encoding_size(&item->encoding);
}

Width sizing_least_width(const Encoding *encoding)
{
    if (encoding->shape != SHAPE_OFFSET)
        return WIDTH_8;
    if (!encoding->keeps_zero)
        return WIDTH_0;
    return (encoding->postbyte & POSTBYTE_INDIRECT) != 0 ? WIDTH_8 : WIDTH_5;
}

Value sizing_distance(const Program *program, const Item *item, Value target)
{
    const Value end = value_plus(program_address(program, item->place), (int32_t)item->size);
    Value distance = value_apply(TERM_SUBTRACT, target, end, 0);
    if (item->is_thomson && value_is_number(distance))
        distance.number = signed_word(distance.number);
    return distance;
}

static Width offset_width(const Encoding *encoding, int32_t offset)
{
    const Width least = sizing_least_width(encoding);
    if (offset == 0)
        return least;
    if (least < WIDTH_8 && (encoding->postbyte & POSTBYTE_INDIRECT) == 0 && offset >= -16 &&
        offset <= 15)
        return WIDTH_5;
    return fits_signed_byte(offset) ? WIDTH_8 : WIDTH_16;
}

/* A target further down comes nearer if the instruction shrinks; one above does not move. */
static Width relative_width(const Item *item, int32_t distance)
{
    Encoding narrow = item->encoding;
    narrow.width = WIDTH_8;
    if (distance < 0)
        distance += (int32_t)(item->size - encoding_size(&narrow));
    return fits_signed_byte(distance) ? WIDTH_8 : WIDTH_16;
}

bool sizing_best_width(Program *program, const Item *item, Value value, Width *width)
{
    if (encoding_is_relative(&item->encoding))
        value = sizing_distance(program, item, value);
    *width = WIDTH_16;
    if (!value_is_number(value))
        return value_is_for_linker(value);

    if (encoding_is_relative(&item->encoding)) {
        *width = relative_width(item, value.number);
    } else if (item->encoding.shape == SHAPE_ADDRESS) {
        const Value page = evaluate(program, program->settings.items[item->index]);
        if (!value_is_number(page))
            return false;
        const bool is_address = item->is_thomson || value.number <= UINT16_MAX;
        if (is_address && (uint8_t)((uint32_t)value.number >> 8) == (uint8_t)page.number)
            *width = WIDTH_8;
    } else {
        *width = offset_width(&item->encoding,
                              item->is_thomson ? signed_word(value.number) : value.number);
    }
    return true;
}

bool sizing_block(Program *program, const Item *item, uint32_t *size)
{
    const Value count = evaluate(program, item->operand);
    *size = 0;
    if (!value_is_number(count))
        return false;
    if (count.number <= 0 || count.number > LIMIT_PROGRAM_SIZE)
        return true;
    if (item->kind != ITEM_ALIGN) {
        *size = (uint32_t)count.number * item->unit;
        return true;
    }
    const Value address = program_address(program, item->place);
    if (!value_is_address(address))
        return false;
    const uint32_t excess = (uint32_t)address.number % (uint32_t)count.number;
    *size = excess == 0 ? 0 : (uint32_t)count.number - excess;
    return true;
}
