/* The 6809 between instructions: reset, the interrupt lines, and waiting for them. */
#include "emu/core/m6809.h"

#include "emu/core/m6809_moves.h"

void m6809_get_registers(const M6809 *cpu, M6809Registers *registers)
{
    *registers = (M6809Registers){
        .pc = cpu->pc,
        .s = cpu->pointers[M6809_S],
        .u = cpu->pointers[M6809_U],
        .x = cpu->pointers[M6809_X],
        .y = cpu->pointers[M6809_Y],
        .a = cpu->a,
        .b = cpu->b,
        .dp = cpu->dp,
        .cc = get_cc(cpu),
    };
}

void m6809_set_registers(M6809 *cpu, const M6809Registers *registers)
{
    cpu->pc = registers->pc;
    cpu->pointers[M6809_S] = registers->s;
    cpu->pointers[M6809_U] = registers->u;
    cpu->pointers[M6809_X] = registers->x;
    cpu->pointers[M6809_Y] = registers->y;
    cpu->a = registers->a;
    cpu->b = registers->b;
    cpu->dp = registers->dp;
    set_cc(cpu, registers->cc);
}

/* What is left of the last instruction no longer counts. */
static void begin_handler(M6809 *cpu)
{
    cpu->activity = M6809_RUNNING;
    cpu->instruction = cpu->pc;
    cpu->opcode = OPCODE_NOP;
}

void m6809_reset(M6809 *cpu)
{
    begin_handler(cpu);
    cpu->dp = 0;
    cpu->modes |= M6809_CC_I | M6809_CC_F;
    cpu->nmi_armed = cpu->nmi_pending = false;
    Run run = begin_run(cpu);
    run.pc = read16(&run, VECTOR_RESET);
    idle(&run, 1);
    end_run(&run);
}

/* Only the last M6809_LINE_DELAY cycles before a change are remembered, or ever asked for. */
static uint8_t lines_before(const M6809 *cpu, uint64_t cycle, unsigned delay)
{
    uint64_t settled_at = cpu->lines_changed_at + delay;
    return cpu->lines[settled_at > cycle ? settled_at - cycle : 0];
}

void m6809_set_lines(M6809 *cpu, bool irq, bool firq, uint64_t cycle)
{
    uint8_t lines = (irq ? M6809_CC_I : 0) | (firq ? M6809_CC_F : 0);
    if (lines == cpu->lines[0])
        return;
    for (unsigned delay = M6809_LINE_DELAY; delay > 0; delay--)
        cpu->lines[delay] = lines_before(cpu, cycle, delay);
    cpu->lines[0] = lines;
    cpu->lines_changed_at = cycle;
    ask_for_attention(cpu);
}

void m6809_pulse_nmi(M6809 *cpu)
{
    cpu->nmi_pending = cpu->nmi_armed;
    ask_for_attention(cpu);
}

static uint8_t sampled_lines(const M6809 *cpu)
{
    return lines_before(cpu, cpu->cycle, M6809_LINE_DELAY);
}

static M6809Interrupt interrupt_due(const M6809 *cpu)
{
    unsigned unmasked = sampled_lines(cpu) & ~(unsigned)cpu->modes;
    if (cpu->nmi_pending)
        return M6809_NMI;
    if (unmasked & M6809_CC_F)
        return M6809_FIRQ;
    return unmasked ? M6809_IRQ : M6809_NO_INTERRUPT;
}

bool m6809_instruction_is_next(const M6809 *cpu)
{
    return cpu->activity == M6809_RUNNING && interrupt_due(cpu) == M6809_NO_INTERRUPT;
}

static void enter(M6809 *cpu, M6809Interrupt interrupt)
{
    static const uint16_t vectors[] = {
        [M6809_IRQ] = VECTOR_IRQ, [M6809_FIRQ] = VECTOR_FIRQ, [M6809_NMI] = VECTOR_NMI};
    bool stacked = cpu->activity == M6809_IN_CWAI;
    begin_handler(cpu);
    cpu->nmi_pending = false;

    Run run = begin_run(cpu);
    if (!stacked) {
        bool entire = interrupt != M6809_FIRQ;
        read_ahead(&run);
        read_ahead(&run);
        cpu->modes = entire ? cpu->modes | M6809_CC_E : cpu->modes & (uint8_t)~M6809_CC_E;
        stack_state(&run, entire ? STACK_ALL : STACK_PC | STACK_CC);
    }
    take_vector(&run, vectors[interrupt],
                interrupt == M6809_IRQ ? M6809_CC_I : M6809_CC_I | M6809_CC_F);
    end_run(&run);
}

/* While the lines stay as they are, one cycle of waiting is like the next. */
static void wait_for_change(M6809 *cpu)
{
    bool settled = cpu->lines_changed_at + M6809_LINE_DELAY <= cpu->cycle;
    cpu->cycle = settled && cpu->deadline > cpu->cycle ? cpu->deadline : cpu->cycle + 1;
}

M6809Interrupt m6809_attend(M6809 *cpu)
{
    enum { SYNC_WAKING_CYCLES = 2 };

    M6809Interrupt interrupt = interrupt_due(cpu);
    if (cpu->activity == M6809_IN_SYNC && (sampled_lines(cpu) || cpu->nmi_pending)) {
        cpu->activity = M6809_RUNNING;
        cpu->cycle += SYNC_WAKING_CYCLES;
    } else if (cpu->activity == M6809_LOCKED || interrupt == M6809_NO_INTERRUPT) {
        wait_for_change(cpu);
    } else {
        enter(cpu, interrupt);
        return interrupt;
    }
    return M6809_NO_INTERRUPT;
}
