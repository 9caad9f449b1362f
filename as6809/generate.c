#include "as6809/generate.h"

#include "as6809/bounds.h"
#include "as6809/evaluate.h"
#include "as6809/explain.h"
#include "as6809/fields.h"
#include "as6809/sizing.h"
#include "common/isa/opcodes.h"

#include <ctype.h>
#include <inttypes.h>

typedef struct Generator {
    Program *program;
    Report *report;
    Code *code;
    const Item *item;
    uint8_t *bytes; /* the item's */
} Generator;

void code_free(Code *code)
{
    buffer_free(&code->bytes);
    ARRAY_FREE(&code->fixups);
}

static Value final_value(const Generator *generator, Expression expression)
{
    const Value value = evaluate(generator->program, expression);
    if (value.kind >= BASE_UNDEFINED)
        explain_expression(generator->program, generator->report, expression);
    return value;
}

static void check_offset(const Generator *generator, Span span, int32_t number, int bits)
{
    const int32_t limit = 1 << (bits - 1);
    if (number < -limit || number >= limit)
        report_error(generator->report, span,
                     "the offset %" PRId32 " does not fit in %d bits (%" PRId32 " to %" PRId32 ")",
                     number, bits, -limit, limit - 1);
}

static void check_byte(const Generator *generator, Span span, int32_t number)
{
    const Item *item = generator->item;
    if (item->kind == ITEM_INSTRUCTION && !item->is_thomson) {
        if (number < INT8_MIN || number > UINT8_MAX)
            report_error(generator->report, span,
                         "the value %" PRId32 " does not fit in 8 bits (-128 to 255)", number);
    } else if (number < -256 || number > UINT8_MAX) { /* the complement of any byte passes */
        report_warning(generator->report, WARNING_TRUNCATION, span,
                       "the value %" PRId32 " does not fit in a byte and is cut to $%02X", number,
                       (uint8_t)number);
    }
}

static void check_range(const Generator *generator, FieldKind field, Span span, int32_t number)
{
    if (field == FIELD_BYTE) {
        check_byte(generator, span, number);
    } else if (field == FIELD_OFFSET_5 || field == FIELD_OFFSET_8) {
        check_offset(generator, span, number, field == FIELD_OFFSET_5 ? 5 : 8);
    } else if (field == FIELD_ADDRESS && number > UINT16_MAX) {
        report_error(generator->report, span, "the address $%" PRIX32 " is above $FFFF",
                     (uint32_t)number);
    } else if (field_size(field) == 2 && (number < -65536 || number > UINT16_MAX)) {
        report_warning(generator->report, WARNING_TRUNCATION, span,
                       "the value %" PRId32 " does not fit in 16 bits and is cut to $%04X", number,
                       (uint16_t)number);
    }
}

static void put_field(const Generator *generator, uint32_t offset, FieldKind field,
                      Expression expression, Value value)
{
    const Item *item = generator->item;
    if (value_is_number(value)) {
        const bool is_word = item->is_thomson && field != FIELD_LONG;
        const int32_t number = is_word ? signed_word(value.number) : value.number;
        check_range(generator, field, expression.span, number);
        field_store(generator->bytes + offset, field, number);
    } else if (value_is_for_linker(value) && !item->is_silent) {
        const uint32_t index = (uint32_t)(item - generator->program->items.items);
        ARRAY_PUSH(&generator->code->fixups, (Fixup){index, offset, field, expression});
    }
}

static void suggest_long_form(const Generator *generator)
{
    const Item *item = generator->item;
    const char *text = generator->report->lines->all.items[item_line(item)].text;
    const Slice name =
        fields_split(text, item->is_thomson ? DIALECT_THOMSON : DIALECT_LWASM, 0).name;
    if (item->encoding.is_forced || name.length == 0) {
        report_note(generator->report, item->operand.span,
                    "the '<' asks for 8 bits; write '>' instead");
        return;
    }
    const Span span = {item_line(item), (uint32_t)(name.start - text), (uint32_t)name.length};
    report_note(generator->report, span, "write '%c%.*s', or assemble with -O",
                isupper((unsigned char)name.start[0]) ? 'L' : 'l', SHOWN(name));
}

static void check_short_reach(const Generator *generator, Value distance)
{
    const Item *item = generator->item;
    const Span span = item->operand.span;
    const Slice target = lines_text(generator->report->lines, span);
    const bool is_branch = item->encoding.shape == SHAPE_BRANCH;
    if (value_is_number(distance) && !fits_signed_byte(distance.number)) {
        const int limit = distance.number < 0 ? INT8_MIN : INT8_MAX;
        const int64_t excess = imaxabs((int64_t)distance.number - limit);
        report_error(generator->report, span,
                     "%s '%.*s' is %" PRId64 " byte%s out of reach (%" PRId32 "; the limit is %d)",
                     is_branch ? "branch to" : "the target", SHOWN(target), excess,
                     excess == 1 ? "" : "s", distance.number, limit);
        suggest_long_form(generator);
    } else if (is_branch && value_is_for_linker(distance)) {
        report_error(generator->report, span,
                     "a short branch cannot reach '%.*s', which is outside this section",
                     SHOWN(target));
        suggest_long_form(generator);
    }
}

static void put_distance(const Generator *generator, uint32_t offset, Value target)
{
    const Item *item = generator->item;
    const bool is_short = item->encoding.width == WIDTH_8;
    const FieldKind field = is_short ? FIELD_RELATIVE_8 : FIELD_RELATIVE_16;
    const Value distance = sizing_distance(generator->program, item, target);
    if (is_short)
        check_short_reach(generator, distance);
    put_field(generator, offset, field, item->operand, distance);
}

static uint8_t full_postbyte(const Encoding *encoding)
{
    const bool is_wide = encoding->width == WIDTH_16;
    IndexForm form = is_wide ? INDEX_PC16 : INDEX_PC8;
    if (encoding->width == WIDTH_5)
        return encoding->postbyte;
    if (encoding->shape == SHAPE_POINTER)
        form = INDEX_ADDRESS;
    else if (encoding->width == WIDTH_0)
        form = INDEX_NO_OFFSET;
    else if (encoding->shape == SHAPE_OFFSET)
        form = is_wide ? INDEX_OFFSET16 : INDEX_OFFSET8;
    return (uint8_t)(POSTBYTE_LONG_FORM | encoding->postbyte | form);
}

static FieldKind operand_field(const Encoding *encoding)
{
    if (encoding->shape == SHAPE_ADDRESS)
        return encoding->width == WIDTH_16 ? FIELD_ADDRESS : FIELD_LOW_BYTE;
    if (encoding->width == WIDTH_16)
        return FIELD_WORD;
    if (encoding->width == WIDTH_5)
        return FIELD_OFFSET_5;
    return encoding->shape == SHAPE_IMMEDIATE ? FIELD_BYTE : FIELD_OFFSET_8;
}

static void check_operand_size(const Generator *generator, Value value)
{
    const Item *item = generator->item;
    Width best;
    if (item->encoding.wants_size_warning && item->encoding.width == WIDTH_16 &&
        sizing_best_width(generator->program, item, value, &best) && best < WIDTH_16)
        report_warning(generator->report, WARNING_OPERAND_SIZE, item->operand.span,
                       "a shorter form would do for this operand");
}

static void put_instruction(const Generator *generator)
{
    const Item *item = generator->item;
    const Encoding *encoding = &item->encoding;
    const uint16_t code = encoding->width == WIDTH_16 ? encoding->wide_code : encoding->code;
    uint32_t at = 0;
    if (code > UINT8_MAX)
        generator->bytes[at++] = (uint8_t)(code >> 8);
    generator->bytes[at++] = (uint8_t)code;
    if (encoding_has_postbyte(encoding))
        generator->bytes[at++] = full_postbyte(encoding);

    const Value value = final_value(generator, item->operand);
    if (encoding_is_relative(encoding))
        put_distance(generator, at, value);
    else if (encoding->width != WIDTH_0)
        put_field(generator, encoding->width == WIDTH_5 ? at - 1 : at, operand_field(encoding),
                  item->operand, value);
    check_operand_size(generator, value);
}

static void check_count(const Generator *generator)
{
    const Item *item = generator->item;
    const Value count = final_value(generator, item->operand);
    const Span span = item->operand.span;
    const char *what = item->kind == ITEM_ALIGN ? "alignment" : "count";
    const int least = item->kind == ITEM_ALIGN ? 1 : 0;
    if (value_is_for_linker(count))
        report_error(generator->report, span, "the %s must be a constant, not left to the linker",
                     what);
    else if (value_is_number(count) && count.number < least)
        report_error(generator->report, span, "the %s is %" PRId32 "; it cannot be %s", what,
                     count.number, least == 0 ? "negative" : "less than 1");
    else if (value_is_number(count) && count.number > LIMIT_PROGRAM_SIZE)
        report_error(generator->report, span, "the %s is %" PRId32 "; the limit is %d", what,
                     count.number, LIMIT_PROGRAM_SIZE);
}

static void put_fill(const Generator *generator)
{
    const Item *item = generator->item;
    const Expression filler = generator->program->settings.items[item->index];
    const Value value = final_value(generator, filler);
    const FieldKind field = item->unit == 1   ? FIELD_BYTE
                            : item->unit == 2 ? FIELD_WORD
                                              : FIELD_LONG;
    if (item->size > 0)
        put_field(generator, 0, field, filler, value);
    if (value_is_for_linker(value) && item->size <= OBJECT_SECTION_SIZE_LIMIT)
        for (uint32_t at = item->unit; at < item->size; at += item->unit)
            put_field(generator, at, field, filler, value);
    for (uint32_t at = item->unit; at < item->size; at++)
        generator->bytes[at] = generator->bytes[at - item->unit];
}

static void check_address(const Generator *generator)
{
    const Expression operand = generator->item->operand;
    const Value address = final_value(generator, operand);
    if (value_is_for_linker(address) && !value_is_address(address))
        report_error(generator->report, operand.span,
                     "the address must be a constant, or a fixed distance from a label");
}

static void check_assertion(const Generator *generator)
{
    const Item *item = generator->item;
    const Value value = final_value(generator, item->operand);
    if (value_equals(value, value_number(0)))
        report_error(generator->report, item->operand.span, "assertion failed: %s",
                     (const char *)generator->program->bytes.data + item->index);
}

static void put_item(const Generator *generator)
{
    const Item *item = generator->item;
    switch ((ItemKind)item->kind) {
    case ITEM_BYTES:
        memcpy(generator->bytes, generator->program->bytes.data + item->index, item->size);
        break;
    case ITEM_VALUE:
        put_field(generator, 0, (FieldKind)item->index, item->operand,
                  final_value(generator, item->operand));
        break;
    case ITEM_INSTRUCTION: put_instruction(generator); break;
    case ITEM_RESERVE: check_count(generator); break;
    case ITEM_FILL:
    case ITEM_ALIGN:
        check_count(generator);
        put_fill(generator);
        break;
    case ITEM_ORIGIN:
    case ITEM_PHASE:
    case ITEM_PUT: check_address(generator); break;
    case ITEM_ASSERT: check_assertion(generator); break;
    case ITEM_SECTION:
    case ITEM_DEPENDENCY: break;
    }
}

/* With no other mistake to blame, an address that stays unknown is part of a circle. */
static void check_anchors(Program *program, Report *report)
{
    for (size_t i = 0; i < program->anchors.count && report->errors == 0; i++) {
        const Anchor *anchor = &program->anchors.items[i];
        if (!anchor->is_fixed)
            report_error(report, program->items.items[anchor->item].operand.span,
                         "this value depends on an address that in turn depends on it");
    }
}

static void check_leftovers(const Generator *generator)
{
    Program *program = generator->program;
    for (size_t i = 0; i < program->settings.count; i++)
        final_value(generator, program->settings.items[i]);
    if (program->entry.count > 0) {
        const Value entry = final_value(generator, program->entry);
        if (value_is_number(entry))
            check_range(generator, FIELD_WORD, program->entry.span, entry.number);
    }
    explain_unused_symbols(program, generator->report);
    check_anchors(program, generator->report);
}

void generate(Program *program, Report *report, Code *code)
{
    Generator generator = {.program = program, .report = report, .code = code};
    uint64_t total = 0;
    for (size_t i = 0; i < program->items.count && !report->is_stopped; i++) {
        const Item *item = &program->items.items[i];
        total += item->size;
        if (total > LIMIT_PROGRAM_SIZE) {
            report_stop(report, item->operand.span, "the program is over the limit of %d MiB",
                        LIMIT_PROGRAM_SIZE / MEBIBYTE);
            return;
        }
        const size_t start = code->bytes.size;
        const size_t room = item->kind == ITEM_RESERVE ? 1 : (size_t)item->size + 1;
        generator.item = item;
        generator.bytes = memset(buffer_extend(&code->bytes, room), 0, room);
        put_item(&generator);
        code->bytes.size = start + (item_emits(item) ? item->size : 0);
    }
    if (!report->is_stopped)
        check_leftovers(&generator);
}
