/* The 6809's quick loop, where the emulator spends nearly all of its time. */
#define M6809_QUICK

#include "emu/core/m6809_instructions.h"

CPU_FUNCTION uint8_t begin_instruction(Run *run)
{
    run->cpu->instruction = get_pc(run);
    return fetch8(run);
}

/* Takes back the two bytes that have been fetched, and leaves the instruction to m6809_step. */
CPU_FUNCTION void execute_rare(Run *run)
{
    M6809 *cpu = run->cpu;
    cpu->pc = cpu->instruction;
    cpu->cycle = run->cycle - 2;
    m6809_step(cpu);
    resume_run(run);
}

/* Any instruction that is not among the plain ones. */
CPU_FUNCTION void execute_other(Run *run, uint8_t first)
{
    uint16_t opcode = join(first, fetch8(run));
    if (LIKELY(execute_prefixed(run, opcode)))
        run->cpu->opcode = opcode;
    else
        execute_rare(run);
}

CPU_FUNCTION bool goes_on(const Run *run, uint8_t zone)
{
    return LIKELY(run->cycle < run->cpu->deadline) && LIKELY(run->bus->zones[run->pc] == zone);
}

CPU_FUNCTION uint8_t enter_zone(Run *run)
{
    run->code_page = run->bus->code_pages[run->pc >> M6809_PAGE_BITS];
    return run->bus->zones[run->pc];
}

#if defined(__GNUC__) && !defined(__wasm__)

/*
 * Where the compiler can jump to a label by its address, each instruction ends with a jump of its
 * own to the next. That saves the host two jumps in three, and it predicts the last one better.
 */
/* clang-format off */
#define NEXT_LABEL (labels[run->code_page[run->pc]])
#define GO_ON_OR_LEAVE if (goes_on(run, zone)) goto *NEXT_LABEL; goto leave

#define AS_TABLE_ENTRY(name, number, action) [number] = &&label_##name,
#define AS_LABELLED_CODE(name, number, action) \
    label_##name: \
        begin_instruction(run); \
        { action; } \
        cpu->opcode = (number); \
        GO_ON_OR_LEAVE;

#pragma GCC diagnostic ignored "-Woverride-init" /* the table's entries replace its default */

static void run_in_zone(M6809 *cpu)
{
    static const void *const labels[] = {
        [0 ... UINT8_MAX] = &&other,
        PLAIN_INSTRUCTIONS(AS_TABLE_ENTRY)
    };
    Run state = begin_run(cpu), *run = &state;
    uint8_t zone = enter_zone(run), byte;
    uint16_t address, word;

    goto *NEXT_LABEL;
    PLAIN_INSTRUCTIONS(AS_LABELLED_CODE)
other:
    execute_other(run, begin_instruction(run));
    GO_ON_OR_LEAVE;
leave:
    end_run(run);
}
/* clang-format on */

#else

static void run_in_zone(M6809 *cpu)
{
    Run run = begin_run(cpu);
    uint8_t zone = enter_zone(&run);
    do {
        uint8_t first = begin_instruction(&run);
        if (LIKELY(execute(&run, first)))
            cpu->opcode = first;
        else
            execute_other(&run, first);
    } while (goes_on(&run, zone));
    end_run(&run);
}

#endif

void m6809_run(M6809 *cpu)
{
    /* A change of line that is too recent to count now will count after this instruction. */
    if (cpu->lines_changed_at + M6809_LINE_DELAY > cpu->cycle)
        ask_for_attention(cpu);

    do {
        run_in_zone(cpu);
    } while (cpu->cycle < cpu->deadline && cpu->bus->zones[cpu->pc] != M6809_CAREFUL);
}
