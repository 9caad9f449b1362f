#include "as6809/output/cycles.h"

#include "as6809/output/outputs.h"

#include <inttypes.h>

enum { FULL_RTI_CYCLES = 9 };

typedef struct Totals {
    int64_t cycles;
    int64_t bytes;
} Totals;

/* Adds one instruction, and returns its length. */
static size_t add_instruction(const OpcodeMap *map, const uint8_t *bytes, Cycles *cycles)
{
    const bool has_prefix = bytes[0] == OPCODE_PREFIX_2 || bytes[0] == OPCODE_PREFIX_3;
    const OpcodeEntry entry = opcode_map_find(map, has_prefix ? read_be16(bytes) : bytes[0]);
    const AddressMode mode = (AddressMode)entry.opcode->mode;
    const uint8_t *operand = bytes + (has_prefix ? 2 : 1);
    cycles->base += entry.opcode->cycles;
    if (mode == MODE_INDEXED)
        cycles->operand += postbyte_cycles(*operand);
    else if (mode == MODE_SYSTEM_STACK || mode == MODE_USER_STACK)
        cycles->operand += stack_cycles(*operand);
    else if (mode == MODE_RELATIVE16 && has_prefix && strcmp(entry.instruction->name, "lbrn") != 0)
        cycles->possible++;
    else if (strcmp(entry.instruction->name, "rti") == 0)
        cycles->possible += FULL_RTI_CYCLES;
    return (size_t)(operand - bytes) + mode_operand_size(mode) +
           (mode == MODE_INDEXED ? postbyte_operand_size(*operand) : 0);
}

Cycles item_cycles(const OpcodeMap *map, const Walk *walk)
{
    const Item *item = walk->item;
    Cycles cycles = {0};
    /* Only a shorthand holds several instructions; what follows the SWI of a CALL is none. */
    const size_t end = item->kind == ITEM_BYTES ? item->size : 1;
    for (size_t at = 0; item->is_code && item_emits(item) && at < end;)
        at += add_instruction(map, walk->bytes + at, &cycles);
    return cycles;
}

static void settle_tally(Report *report, const Tally *tally, Totals counted)
{
    const Span span = lines_span(report->lines, tally->line);
    if (!tally->is_check)
        report_remark(report, tally->line, "%" PRId64 " cycles, %" PRId64 " bytes", counted.cycles,
                      counted.bytes);
    else if ((tally->cycles >= 0 && tally->cycles != counted.cycles) ||
             (tally->bytes >= 0 && tally->bytes != counted.bytes))
        report_warning(report, WARNING_CHECK, span,
                       "the check fails: there are %" PRId64 " cycles and %" PRId64 " bytes",
                       counted.cycles, counted.bytes);
}

void check_tallies(Assembly *assembly)
{
    const Program *program = &assembly->program;
    if (program->tallies.count == 0)
        return;
    OpcodeMap map;
    opcode_map_init(&map);
    Walk walk = {.assembly = assembly};
    Totals total = {0};
    Totals previous[2] = {{0}}; /* at the last (info), and at the last (check) */
    for (size_t i = 0; i < program->tallies.count; i++) {
        const Tally *tally = &program->tallies.items[i];
        while (walk.next < tally->item && walk_next(&walk)) {
            const Cycles cycles = item_cycles(&map, &walk);
            total.cycles += cycles.base + cycles.operand;
            total.bytes += walk.item->size;
        }
        Totals *start = &previous[tally->is_check];
        settle_tally(&assembly->report, tally,
                     (Totals){total.cycles - start->cycles, total.bytes - start->bytes});
        *start = total;
    }
}
