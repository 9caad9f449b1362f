/* The 6809's quick loop, where the emulator spends nearly all of its time. */
#define M6809_QUICK

#include "emu/core/m6809_instructions.h"

/* False, with only `run` changed, for the rare instructions that are left to m6809_step. */
CPU_FUNCTION bool execute_next(Run *run, const uint8_t *page)
{
    run->cpu->instruction = run->pc;
    run->code = page + run->pc;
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

CPU_FUNCTION bool can_go_on(const Run *run)
{
    return LIKELY(run->cycle < run->cpu->deadline) && LIKELY(!run->bus->careful[run->pc]);
}

CPU_FUNCTION const uint8_t *code_page(const Run *run)
{
    return run->bus->code_pages[run->pc >> M6809_PAGE_BITS];
}

/*
 * Checking that the page is the same, rather than using the one just looked up, lets the host fetch
 * the next instruction without waiting for the look-up.
 */
CPU_FUNCTION void run_in_one_memory(Run *run)
{
    enum { BYTES_TRIED = 2 };
    const uint8_t *page = code_page(run);
    do {
        if (UNLIKELY(!execute_next(run, page))) {
            run->cpu->pc = run->cpu->instruction;
            run->cpu->cycle = run->cycle - BYTES_TRIED;
            m6809_step(run->cpu);
            *run = begin_run(run->cpu);
        }
    } while (can_go_on(run) && LIKELY(code_page(run) == page));
}

void m6809_run(M6809 *cpu)
{
    /* A change of line that is too recent to count now will count after this instruction. */
    if (cpu->lines_changed_at + M6809_LINE_DELAY > cpu->cycle)
        ask_for_attention(cpu);

    Run run = begin_run(cpu);
    do {
        run_in_one_memory(&run);
    } while (can_go_on(&run));
    end_run(&run);
}
