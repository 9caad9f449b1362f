#include "emu/debug/trace.h"

#include "common/text.h"
#include "emu/debug/disassembler.h"
#include "emu/debug/registers.h"

#include <inttypes.h>
#include <string.h>

/* A trace is millions of lines about a few thousand instructions, so their text is kept. */
typedef struct KnownInstruction {
    uint8_t bytes[INSTRUCTION_MAX_SIZE];
    uint8_t size;
    Buffer text;
    size_t place_offset; /* the registers go here */
} KnownInstruction;

struct Trace {
    FILE *stream;
    Buffer line;
    KnownInstruction *known[ADDRESS_SPACE_SIZE];
};

Trace *trace_create(FILE *stream)
{
    Trace *trace = memory_allocate(1, sizeof *trace);
    trace->stream = stream;
    return trace;
}

void trace_forget_names(Trace *trace)
{
    for (size_t i = 0; i < ADDRESS_SPACE_SIZE; i++) {
        if (trace->known[i])
            buffer_free(&trace->known[i]->text);
        free(trace->known[i]);
        trace->known[i] = NULL;
    }
}

void trace_destroy(Trace *trace)
{
    if (!trace)
        return;
    trace_forget_names(trace);
    buffer_free(&trace->line);
    free(trace);
}

static void append_escaped(Buffer *text, Buffer *piece)
{
    text_append_escaped(text, piece->data, piece->size);
    piece->size = 0;
}

static void describe(KnownInstruction *known, const Decoded *decoded, const Symbols *symbols)
{
    memcpy(known->bytes, decoded->bytes, sizeof known->bytes);
    known->size = decoded->size;
    known->text.size = 0;

    Buffer bytes = {0}, instruction = {0}, piece = {0};
    disassemble_bytes(&bytes, decoded);
    disassemble(&instruction, decoded, symbols, DIRECT_PAGE_UNKNOWN);
    buffer_printf(&piece, " %04X  %-14s  %-24s", decoded->address, buffer_string(&bytes),
                  buffer_string(&instruction));
    append_escaped(&known->text, &piece);
    known->place_offset = known->text.size;

    buffer_append_string(&piece, "  ");
    if (!symbols_append_name(&piece, symbols, decoded->address))
        piece.size = 0;
    SourcePlace place = lines_place_at(&symbols->lines, decoded->address);
    if (place.line) {
        buffer_append_string(&piece, "  ");
        lines_append_place(&piece, &symbols->lines, place);
    }
    append_escaped(&known->text, &piece);
    buffer_free(&bytes);
    buffer_free(&instruction);
    buffer_free(&piece);
}

static void append_register(Buffer *line, const char *name, unsigned value, unsigned digits)
{
    buffer_append_string(line, name);
    uint8_t *text = buffer_extend(line, digits);
    for (; digits > 0; value >>= 4)
        text[--digits] = (uint8_t) "0123456789ABCDEF"[value & 0x0F];
}

static void append_registers(Buffer *line, const M6809Registers *registers)
{
    append_register(line, " A=", registers->a, 2);
    append_register(line, " B=", registers->b, 2);
    append_register(line, " X=", registers->x, 4);
    append_register(line, " Y=", registers->y, 4);
    append_register(line, " U=", registers->u, 4);
    append_register(line, " S=", registers->s, 4);
    append_register(line, " DP=", registers->dp, 2);
    buffer_append_string(line, " CC=");
    flags_append(line, registers->cc);
}

static void append_instruction(Trace *trace, const Step *step,
                               const uint8_t bytes[INSTRUCTION_MAX_SIZE], const Symbols *symbols)
{
    KnownInstruction **slot = &trace->known[step->before.pc];
    if (!*slot)
        *slot = memory_allocate(1, sizeof **slot);
    KnownInstruction *known = *slot;
    if (known->size == 0 || memcmp(known->bytes, bytes, known->size) != 0) {
        Decoded decoded = decode(&symbols->decoder, step->before.pc, bytes);
        describe(known, &decoded, symbols);
    }
    buffer_append(&trace->line, known->text.data, known->place_offset);
    append_registers(&trace->line, &step->before);
    buffer_append(&trace->line, known->text.data + known->place_offset,
                  known->text.size - known->place_offset);
}

void trace_step(Trace *trace, const Step *step, const uint8_t bytes[INSTRUCTION_MAX_SIZE],
                const Symbols *symbols)
{
    static const char *const events[] = {
        [STEP_IRQ] = "IRQ", [STEP_FIRQ] = "FIRQ", [STEP_RESET] = "reset"};
    if (step->kind == STEP_WAIT)
        return;
    trace->line.size = 0;
    buffer_printf(&trace->line, "%10" PRIu64, step->start);
    if (step->kind == STEP_INSTRUCTION)
        append_instruction(trace, step, bytes, symbols);
    else
        buffer_printf(&trace->line, " ----  %s", events[step->kind]);
    buffer_append_byte(&trace->line, '\n');
    fwrite(trace->line.data, 1, trace->line.size, trace->stream);
}
