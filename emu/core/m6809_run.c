/* The 6809's quick loop, where the emulator spends nearly all of its time. */
#define M6809_QUICK

#include "emu/core/m6809_instructions.h"

/* False, with only `run` changed, for the rare instructions that are left to m6809_step. */
CPU_FUNCTION bool execute_next(Run *run)
{
    run->cpu->instruction = run->pc;
    run->code = &run->bus->code_pages[run->pc >> M6809_PAGE_BITS][run->pc];
    uint8_t first = fetch8(run);
    if (LIKELY(execute(run, first))) {
        run->cpu->opcode = first;
        return true;
    }
    uint16_t opcode = join(first, fetch8(run));
    if (LIKELY(execute_prefixed(run, opcode))) {
        run->cpu->opcode = opcode;
        return true;
    }
    return false;
}

void m6809_run(M6809 *cpu)
{
    enum { BYTES_TRIED = 2 };

    /* A change of line that is too recent to count now will count after this instruction. */
    if (cpu->lines_changed_at + M6809_LINE_DELAY > cpu->cycle)
        ask_for_attention(cpu);

    Run run = begin_run(cpu);
    do {
        if (UNLIKELY(!execute_next(&run))) {
            cpu->pc = cpu->instruction;
            cpu->cycle = run.cycle - BYTES_TRIED;
            m6809_step(cpu);
            run = begin_run(cpu);
        }
    } while (LIKELY(run.cycle < cpu->deadline && !run.bus->careful[run.pc]));
    end_run(&run);
}
