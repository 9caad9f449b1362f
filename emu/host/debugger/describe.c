#include "emu/host/debugger/describe.h"

#include "common/diagnostic.h"
#include "common/text.h"
#include "emu/debug/disassembler.h"

#include <string.h>

enum { FAULT_FRAMES = 32 };

static void append_source_place(Buffer *text, const Symbols *symbols, uint16_t address)
{
    const LineRow *row = lines_row_at(&symbols->lines, address);
    if (!row)
        return;
    buffer_append_string(text, " at ");
    lines_append_place(text, &symbols->lines, lines_place_at(&symbols->lines, address));
    if (!row->starts_statement) {
        buffer_append_string(text, ", in a macro from ");
        lines_append_place(text, &symbols->lines, row->statement);
    }
}

void describe_address(Buffer *text, const Symbols *symbols, uint16_t address)
{
    symbols_append_address(text, symbols, address);
    append_source_place(text, symbols, address);
}

void describe_frame(Buffer *text, const Symbols *symbols, const CallStack *stack, size_t level,
                    uint16_t pc)
{
    uint16_t address = call_stack_address(stack, level, pc);
    symbols_append_address(text, symbols, address);
    buffer_append_string(text, " in ");
    routine_append_name(text, symbols, call_stack_frame(stack, level)->routine);
    append_source_place(text, symbols, address);
}

void describe_access(Buffer *text, const Symbols *symbols, const WatchedAccess *access)
{
    int digits = 2 * (int)access->range.size;
    buffer_append_string(text, space_prefix(access->range.space));
    symbols_append_address(text, symbols, access->range.address);
    buffer_printf(text, " %s by ", access->is_write ? "written" : "read");
    describe_address(text, symbols, access->pc);
    buffer_printf(text, ": $%0*X", digits, access->old_value);
    if (access->is_write)
        buffer_printf(text, " -> $%0*X", digits, access->value);
}

void describe_watchpoint(Buffer *text, const Symbols *symbols, const Breakpoint *watchpoint)
{
    buffer_printf(text, "%s %s",
                  watchpoint->watches == MO5_WATCH_WRITE  ? "writes to"
                  : watchpoint->watches == MO5_WATCH_READ ? "reads of"
                                                          : "reads and writes of",
                  space_prefix(watchpoint->range.space));
    symbols_append_address(text, symbols, watchpoint->range.address);
    if (watchpoint->range.size > 1)
        buffer_printf(text, ", %u bytes", watchpoint->range.size);
}

static bool repeats(const CallStack *stack, size_t level, uint16_t pc)
{
    const Frame *frame = call_stack_frame(stack, level),
                *inner = call_stack_frame(stack, level - 1);
    return frame->routine == inner->routine && frame->kind == inner->kind &&
           call_stack_address(stack, level, pc) == call_stack_address(stack, level - 1, pc);
}

void describe_backtrace(Buffer *text, const Symbols *symbols, const CallStack *stack, uint16_t pc,
                        size_t most)
{
    size_t level = 0;
    for (size_t shown = 0; level < stack->count && shown < most; shown++) {
        const Frame *frame = call_stack_frame(stack, level);
        buffer_printf(text, "#%-2zu ", level);
        describe_frame(text, symbols, stack, level, pc);
        buffer_append_byte(text, '\n');
        if (frame_is_interrupt(frame))
            buffer_printf(text, "    <%s>\n", frame->kind == FRAME_IRQ ? "IRQ" : "FIRQ");

        size_t first = ++level;
        while (level < stack->count && repeats(stack, level, pc))
            level++;
        if (level - first > 3)
            buffer_printf(text, "    <the same %zu more times>\n", level - first);
        else
            level = first;
    }
    if (level < stack->count)
        buffer_printf(text, "    <%zu more frames>\n", stack->count - level);
}

void describe_fault(Buffer *text, Target *target)
{
    const Engine *engine = target->engine;
    const Symbols *symbols = engine->symbols;
    const Fault *fault = &engine->stop.fault;
    SourcePlace place = lines_place_at(&symbols->lines, fault->pc);
    bool is_astray = fault->kind == FAULT_RUNS_UNWRITTEN;

    Buffer message = {0};
    fault_describe(&message, fault, symbols);
    if (is_astray) {
        buffer_append_string(&message, ", reached from ");
        symbols_append_address(&message, symbols, fault->pc);
    }
    const char *source = source_line(&target->sources, &symbols->lines, place);
    size_t length = source ? strlen(source) : 0;
    diagnostic_format(
        text,
        &(Diagnostic){
            .severity = SEVERITY_ERROR,
            .origin = place.line ? symbols->lines.files.items[place.file].name : "mo5emu",
            .line = place.line,
            .source = source,
            .source_length = length,
            .message = buffer_string(&message),
        },
        false);
    buffer_free(&message);
    describe_backtrace(text, symbols, &engine->fault_stack, is_astray ? fault->address : fault->pc,
                       FAULT_FRAMES);
}

void describe_instruction(Buffer *text, const Target *target, const Decoded *decoded)
{
    const Symbols *symbols = target->engine->symbols;
    M6809Registers registers = mo5_registers(target->machine);
    bool is_next = decoded->address == registers.pc;
    Buffer address = {0}, bytes = {0};
    symbols_append_address(&address, symbols, decoded->address);
    disassemble_bytes(&bytes, decoded);
    buffer_printf(text, "%s %-24s %-14s  ", is_next ? "=>" : "  ", buffer_string(&address),
                  buffer_string(&bytes));
    disassemble(text, decoded, symbols, is_next ? registers.dp : DIRECT_PAGE_UNKNOWN);
    buffer_append_byte(text, '\n');
    buffer_free(&address);
    buffer_free(&bytes);
}

void append_escaped_lines(Buffer *escaped, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        text_append_escaped(escaped, text, length);
        text += length;
        if (*text)
            buffer_append_byte(escaped, (uint8_t)*text++);
    }
}
