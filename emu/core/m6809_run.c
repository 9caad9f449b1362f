/* The 6809's quick loop, where the emulator spends nearly all of its time. */
#define M6809_QUICK

#include "emu/core/m6809_instructions.h"

/* Takes back the two bytes that have been fetched, and leaves the instruction to m6809_step. */
CPU_FUNCTION void execute_rare(Run *run)
{
    M6809 *cpu = run->cpu;
    cpu->pc = cpu->instruction;
    cpu->cycle = run->cycle - 2;
    m6809_step(cpu);
    resume_run(run);
}

CPU_FUNCTION void execute_next(Run *run)
{
    run->cpu->instruction = get_pc(run);
    uint8_t first = fetch8(run);
    if (LIKELY(execute(run, first))) {
        run->cpu->opcode = first;
        return;
    }
    uint16_t opcode = join(first, fetch8(run));
    if (LIKELY(execute_prefixed(run, opcode)))
        run->cpu->opcode = opcode;
    else
        execute_rare(run);
}

void m6809_run(M6809 *cpu)
{
    /* A change of line that is too recent to count now will count after this instruction. */
    if (cpu->lines_changed_at + M6809_LINE_DELAY > cpu->cycle)
        ask_for_attention(cpu);

    Run run = begin_run(cpu);
    do {
        uint8_t zone = run.bus->zones[run.pc];
        run.code_page = run.bus->code_pages[run.pc >> M6809_PAGE_BITS];
        do {
            execute_next(&run);
        } while (LIKELY(run.cycle < cpu->deadline) && LIKELY(run.bus->zones[run.pc] == zone));
    } while (run.cycle < cpu->deadline && run.bus->zones[run.pc] != M6809_CAREFUL);
    end_run(&run);
}
