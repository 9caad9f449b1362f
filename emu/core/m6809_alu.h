/* The 6809's arithmetic and flags. Each operation sets its flags and returns its result. */
#ifndef MO5KIT_EMU_CORE_M6809_ALU_H
#define MO5KIT_EMU_CORE_M6809_ALU_H

#include "emu/core/m6809_cycles.h"

enum { SIGN_BIT = 0x80, HALF_CARRY_BIT = 0x10 };

CPU_FUNCTION uint16_t get_d(const M6809 *cpu)
{
    return join(cpu->a, cpu->b);
}

CPU_FUNCTION void set_d(M6809 *cpu, uint16_t value)
{
    cpu->a = (uint8_t)(value >> 8);
    cpu->b = (uint8_t)value;
}

CPU_FUNCTION void load_s(M6809 *cpu, uint16_t value)
{
    cpu->pointers[M6809_S] = value;
    cpu->nmi_armed = true;
}

/* ---- Flags ---- */

CPU_FUNCTION bool is_negative(const M6809 *cpu)
{
    return cpu->result < 0;
}

CPU_FUNCTION bool is_zero(const M6809 *cpu)
{
    return (uint16_t)cpu->result == 0;
}

CPU_FUNCTION bool has_overflow(const M6809 *cpu)
{
    return cpu->overflow & SIGN_BIT;
}

CPU_FUNCTION bool is_less(const M6809 *cpu)
{
    return is_negative(cpu) != has_overflow(cpu);
}

CPU_FUNCTION uint8_t get_cc(const M6809 *cpu)
{
    return (uint8_t)(cpu->modes | (cpu->half_carry & HALF_CARRY_BIT ? M6809_CC_H : 0) |
                     (is_negative(cpu) ? M6809_CC_N : 0) | (is_zero(cpu) ? M6809_CC_Z : 0) |
                     (has_overflow(cpu) ? M6809_CC_V : 0) | cpu->carry);
}

CPU_FUNCTION void set_cc(M6809 *cpu, uint8_t cc)
{
    cpu->modes = cc & (M6809_CC_E | M6809_CC_F | M6809_CC_I);
    cpu->half_carry = cc & M6809_CC_H ? HALF_CARRY_BIT : 0;
    cpu->result = (cc & M6809_CC_N ? INT32_MIN : 0) | !(cc & M6809_CC_Z);
    cpu->overflow = cc & M6809_CC_V ? SIGN_BIT : 0;
    cpu->carry = cc & M6809_CC_C;
    if (UNLIKELY(cpu->lines[0] & ~cc))
        ask_for_attention(cpu);
}

CPU_FUNCTION uint8_t set_nz8(M6809 *cpu, unsigned result)
{
    cpu->result = (int32_t)(int8_t)result;
    return (uint8_t)result;
}

CPU_FUNCTION uint16_t set_nz16(M6809 *cpu, unsigned result)
{
    cpu->result = (int16_t)result;
    return (uint16_t)result;
}

CPU_FUNCTION uint16_t set_z16(M6809 *cpu, uint16_t result)
{
    cpu->result = (cpu->result & INT32_MIN) | result;
    return result;
}

/* ---- Two operands ---- */

/* The flags of a load, a store or a logical operation. */
CPU_FUNCTION uint8_t test8(M6809 *cpu, uint8_t value)
{
    cpu->overflow = 0;
    return set_nz8(cpu, value);
}

CPU_FUNCTION uint16_t test16(M6809 *cpu, uint16_t value)
{
    cpu->overflow = 0;
    return set_nz16(cpu, value);
}

CPU_FUNCTION uint8_t add8(M6809 *cpu, unsigned left, unsigned right, unsigned carry)
{
    unsigned result = left + right + carry;
    cpu->half_carry = (uint8_t)(left ^ right ^ result);
    cpu->overflow = (uint8_t)((left ^ result) & (right ^ result));
    cpu->carry = (uint8_t)(result >> 8);
    return set_nz8(cpu, result);
}

CPU_FUNCTION uint8_t subtract8(M6809 *cpu, unsigned left, unsigned right, unsigned borrow)
{
    unsigned result = left - right - borrow;
    cpu->overflow = (uint8_t)((left ^ right) & (left ^ result));
    cpu->carry = result >> 8 & 1;
    return set_nz8(cpu, result);
}

/* The 16-bit sums take a cycle of their own. */
CPU_FUNCTION uint16_t add16(Run *run, unsigned left, unsigned right)
{
    unsigned result = left + right;
    run->cpu->overflow = (uint8_t)(((left ^ result) & (right ^ result)) >> 8);
    run->cpu->carry = (uint8_t)(result >> 16);
    idle(run, 1);
    return set_nz16(run->cpu, result);
}

CPU_FUNCTION uint16_t subtract16(Run *run, unsigned left, unsigned right)
{
    unsigned result = left - right;
    run->cpu->overflow = (uint8_t)(((left ^ right) & (left ^ result)) >> 8);
    run->cpu->carry = left < right;
    idle(run, 1);
    return set_nz16(run->cpu, result);
}

CPU_FUNCTION void compare16(Run *run, uint16_t left, uint16_t right)
{
    run->cpu->compared = (uint8_t)(subtract16(run, left, right) >> 8);
}

/* ---- One operand ---- */

CPU_FUNCTION uint8_t negate(M6809 *cpu, uint8_t value)
{
    return subtract8(cpu, 0, value, 0);
}

CPU_FUNCTION uint8_t complement(M6809 *cpu, uint8_t value)
{
    cpu->carry = 1;
    return test8(cpu, (uint8_t)~value);
}

CPU_FUNCTION uint8_t shift_in_from_left(M6809 *cpu, uint8_t value, unsigned top)
{
    cpu->carry = value & 1;
    return set_nz8(cpu, top | value >> 1);
}

CPU_FUNCTION uint8_t shift_right(M6809 *cpu, uint8_t value)
{
    return shift_in_from_left(cpu, value, 0);
}

CPU_FUNCTION uint8_t shift_right_signed(M6809 *cpu, uint8_t value)
{
    return shift_in_from_left(cpu, value, value & SIGN_BIT);
}

CPU_FUNCTION uint8_t rotate_right(M6809 *cpu, uint8_t value)
{
    return shift_in_from_left(cpu, value, (unsigned)cpu->carry << 7);
}

CPU_FUNCTION uint8_t shift_in_from_right(M6809 *cpu, uint8_t value, unsigned bottom)
{
    unsigned result = (unsigned)value << 1 | bottom;
    cpu->overflow = (uint8_t)(value ^ result);
    cpu->carry = value >> 7;
    return set_nz8(cpu, result);
}

CPU_FUNCTION uint8_t shift_left(M6809 *cpu, uint8_t value)
{
    return shift_in_from_right(cpu, value, 0);
}

CPU_FUNCTION uint8_t rotate_left(M6809 *cpu, uint8_t value)
{
    return shift_in_from_right(cpu, value, cpu->carry);
}

CPU_FUNCTION uint8_t decrement(M6809 *cpu, uint8_t value)
{
    unsigned result = value - 1U;
    cpu->overflow = (uint8_t)(value & ~result);
    return set_nz8(cpu, result);
}

CPU_FUNCTION uint8_t increment(M6809 *cpu, uint8_t value)
{
    unsigned result = value + 1U;
    cpu->overflow = (uint8_t)(result & ~(unsigned)value);
    return set_nz8(cpu, result);
}

/* CLR is built like the others, so it reads what it is about to clear. */
CPU_FUNCTION uint8_t clear(M6809 *cpu, uint8_t value)
{
    (void)value;
    cpu->carry = 0;
    return test8(cpu, 0);
}

/* ---- On the accumulators alone ---- */

CPU_FUNCTION void multiply(M6809 *cpu)
{
    uint16_t product = (uint16_t)(cpu->a * cpu->b);
    set_d(cpu, set_z16(cpu, product));
    cpu->carry = product >> 7 & 1;
}

CPU_FUNCTION void adjust_decimal(M6809 *cpu)
{
    unsigned result = cpu->a;
    if ((cpu->half_carry & HALF_CARRY_BIT) || (cpu->a & 0x0F) > 9)
        result += 0x06;
    if (cpu->carry || cpu->a > 0x99) {
        result += 0x60;
        cpu->carry = 1;
    }
    cpu->overflow = (uint8_t)(result ^ (unsigned)cpu->carry << 7);
    cpu->a = set_nz8(cpu, result);
}

#endif
