/* How the 6809 moves whole registers: to and from a stack, and from one to another. */
#ifndef MO5KIT_EMU_CORE_M6809_MOVES_H
#define MO5KIT_EMU_CORE_M6809_MOVES_H

#include "emu/core/m6809_alu.h"

/* ---- Stacks ---- */

/* The postbyte of a push or a pull. */
enum {
    STACK_CC = 0x01,
    STACK_A = 0x02,
    STACK_B = 0x04,
    STACK_DP = 0x08,
    STACK_X = 0x10,
    STACK_Y = 0x20,
    STACK_OTHER = 0x40, /* U on the stack of S, and S on that of U */
    STACK_PC = 0x80,
    STACK_ALL = 0xFF,
};

enum {
    VECTOR_SWI3 = 0xFFF2,
    VECTOR_SWI2 = 0xFFF4,
    VECTOR_FIRQ = 0xFFF6,
    VECTOR_IRQ = 0xFFF8,
    VECTOR_SWI = 0xFFFA,
    VECTOR_NMI = 0xFFFC,
    VECTOR_RESET = 0xFFFE,
};

CPU_FUNCTION void push8(Run *run, uint16_t *top, uint8_t value)
{
    write8(run, --*top, value);
}

CPU_FUNCTION void push16(Run *run, uint16_t *top, uint16_t value)
{
    *top = (uint16_t)(*top - 2);
    if (wrote_plain_word(run, *top, value))
        return;
    write8(run, (uint16_t)(*top + 1), (uint8_t)value);
    write8(run, *top, (uint8_t)(value >> 8));
}

CPU_FUNCTION uint8_t pull8(Run *run, uint16_t *top)
{
    return read8(run, (*top)++);
}

CPU_FUNCTION uint16_t pull16(Run *run, uint16_t *top)
{
    uint16_t value = read16(run, *top);
    *top = (uint16_t)(*top + 2);
    return value;
}

CPU_FUNCTION void push_registers(Run *run, M6809Pointer stack, unsigned which)
{
    M6809 *cpu = run->cpu;
    uint16_t top = cpu->pointers[stack];
    if (which & STACK_PC)
        push16(run, &top, get_pc(run));
    if (which & STACK_OTHER)
        push16(run, &top, cpu->pointers[stack == M6809_S ? M6809_U : M6809_S]);
    if (which & STACK_Y)
        push16(run, &top, cpu->pointers[M6809_Y]);
    if (which & STACK_X)
        push16(run, &top, cpu->pointers[M6809_X]);
    if (which & STACK_DP)
        push8(run, &top, cpu->dp);
    if (which & STACK_B)
        push8(run, &top, cpu->b);
    if (which & STACK_A)
        push8(run, &top, cpu->a);
    if (which & STACK_CC)
        push8(run, &top, get_cc(cpu));
    cpu->pointers[stack] = top;
}

CPU_FUNCTION void pull_registers(Run *run, M6809Pointer stack, unsigned which)
{
    M6809 *cpu = run->cpu;
    uint16_t top = cpu->pointers[stack];
    if (which & STACK_CC)
        set_cc(cpu, pull8(run, &top));
    if (which & STACK_A)
        cpu->a = pull8(run, &top);
    if (which & STACK_B)
        cpu->b = pull8(run, &top);
    if (which & STACK_DP)
        cpu->dp = pull8(run, &top);
    if (which & STACK_X)
        cpu->pointers[M6809_X] = pull16(run, &top);
    if (which & STACK_Y)
        cpu->pointers[M6809_Y] = pull16(run, &top);
    if ((which & STACK_OTHER) && stack == M6809_S)
        cpu->pointers[M6809_U] = pull16(run, &top);
    if ((which & STACK_OTHER) && stack == M6809_U)
        load_s(cpu, pull16(run, &top));
    if (which & STACK_PC)
        run->pc = pull16(run, &top);
    cpu->pointers[stack] = top;
}

/* The first half of any interrupt, from its third cycle on. */
CPU_FUNCTION void stack_state(Run *run, unsigned which)
{
    idle(run, 1);
    push_registers(run, M6809_S, which);
}

/* The second half. */
CPU_FUNCTION void take_vector(Run *run, uint16_t vector, uint8_t masks)
{
    run->cpu->modes |= masks;
    idle(run, 1);
    run->pc = read16(run, vector);
    idle(run, 1);
}

/* ---- TFR and EXG ---- */

/* Each half of their postbyte. */
enum {
    CODE_D,
    CODE_X,
    CODE_Y,
    CODE_U,
    CODE_S,
    CODE_PC,
    CODE_A = 8,
    CODE_B,
    CODE_CC,
    CODE_DP,
};

/* An 8-bit register as it would reach one of 16 bits. */
CPU_FUNCTION uint16_t get_register(const Run *run, unsigned code)
{
    const M6809 *cpu = run->cpu;
    switch (code) {
    case CODE_D: return get_d(cpu);
    case CODE_X:
    case CODE_Y:
    case CODE_U:
    case CODE_S: return cpu->pointers[code - CODE_X];
    case CODE_PC: return get_pc(run);
    case CODE_A: return join(0xFF, cpu->a);
    case CODE_B: return join(0xFF, cpu->b);
    case CODE_CC: return join(get_cc(cpu), get_cc(cpu));
    case CODE_DP: return join(cpu->dp, cpu->dp);
    default: return 0xFFFF;
    }
}

CPU_FUNCTION void set_register(Run *run, unsigned code, uint16_t value)
{
    M6809 *cpu = run->cpu;
    switch (code) {
    case CODE_D: set_d(cpu, value); break;
    case CODE_X:
    case CODE_Y:
    case CODE_U: cpu->pointers[code - CODE_X] = value; break;
    case CODE_S: load_s(cpu, value); break;
    case CODE_PC: run->pc = value; break;
    case CODE_A: cpu->a = (uint8_t)value; break;
    case CODE_B: cpu->b = (uint8_t)value; break;
    case CODE_CC: set_cc(cpu, (uint8_t)value); break;
    case CODE_DP: cpu->dp = (uint8_t)value; break;
    default: break;
    }
}

CPU_FUNCTION void move_registers(Run *run, bool exchange)
{
    uint8_t postbyte = fetch8(run);
    unsigned first = postbyte >> 4, second = postbyte & 0x0F;
    bool both_words = first <= CODE_PC && second <= CODE_PC;
    bool both_bytes = first - CODE_A <= CODE_DP - CODE_A && second - CODE_A <= CODE_DP - CODE_A;
    if (UNLIKELY(!both_words && !both_bytes))
        note_undocumented(run->cpu);

    uint16_t saved = exchange ? get_register(run, second) : 0;
    set_register(run, second, get_register(run, first));
    if (exchange)
        set_register(run, first, second >= CODE_A ? saved | 0xFF00 : saved);
    idle(run, exchange ? 6 : 4);
}

#endif
