/*
 * The 6809's documented instructions, but for those to do with interrupts. Both the quick loop and
 * the single step are compiled from this one description.
 */
#ifndef MO5KIT_EMU_CORE_M6809_INSTRUCTIONS_H
#define MO5KIT_EMU_CORE_M6809_INSTRUCTIONS_H

#include "emu/core/m6809_addressing.h"
#include "emu/core/m6809_moves.h"

enum { PREFIX_2 = 0x10, PREFIX_3 = 0x11 };

typedef uint8_t Operation(M6809 *cpu, uint8_t value);

CPU_FUNCTION void modify_register(Run *run, uint8_t *accumulator, Operation *operation)
{
    read_ahead(run);
    *accumulator = operation(run->cpu, *accumulator);
}

CPU_FUNCTION void modify_memory(Run *run, uint16_t address, Operation *operation)
{
    uint8_t result = operation(run->cpu, read8(run, address));
    idle(run, 1);
    write8(run, address, result);
}

CPU_FUNCTION void test_memory(Run *run, uint16_t address)
{
    test8(run->cpu, read8(run, address));
    idle(run, 2);
}

CPU_FUNCTION uint16_t effective_address(Run *run)
{
    uint16_t address = indexed(run);
    idle(run, 1);
    return address;
}

CPU_FUNCTION uint16_t short_target(Run *run)
{
    uint16_t offset = sign_extend(fetch8(run));
    idle(run, 1);
    return from_pc(run, offset);
}

/* With the cycle that a long branch only spends when it is taken. */
CPU_FUNCTION uint16_t long_target(Run *run)
{
    uint16_t offset = fetch16(run);
    idle(run, 2);
    return from_pc(run, offset);
}

CPU_FUNCTION void short_branch(Run *run, bool taken)
{
    if (taken) {
        run->pc = short_target(run);
    } else {
        fetch8(run);
        idle(run, 1);
    }
}

CPU_FUNCTION void long_branch(Run *run, bool taken)
{
    if (taken) {
        run->pc = long_target(run);
    } else {
        fetch16(run);
        idle(run, 1);
    }
}

CPU_FUNCTION void call(Run *run, uint16_t target)
{
    dummy_read(run, target);
    idle(run, 1);
    push_registers(run, M6809_S, STACK_PC);
    run->pc = target;
}

CPU_FUNCTION void return_from_call(Run *run)
{
    read_ahead(run);
    pull_registers(run, M6809_S, STACK_PC);
    idle(run, 1);
}

CPU_FUNCTION void push(Run *run, M6809Pointer stack)
{
    uint8_t which = fetch8(run);
    idle(run, 2);
    dummy_read(run, run->cpu->pointers[stack]);
    push_registers(run, stack, which);
}

CPU_FUNCTION void pull(Run *run, M6809Pointer stack)
{
    uint8_t which = fetch8(run);
    idle(run, 2);
    pull_registers(run, stack, which);
    dummy_read(run, run->cpu->pointers[stack]);
}

CPU_FUNCTION uint8_t fetch_cc_mask(Run *run)
{
    uint8_t mask = fetch8(run);
    read_ahead(run);
    return mask;
}

/*
 * The instructions are lists of DO(name, opcode, action), from which come the cases of a switch, or
 * the labels of the quick loop and its table of them. Actions work on `run` and its `cpu`.
 *
 * The opcode map is regular: an operation has a column, and each addressing mode a row. These
 * macros give all the entries of one operation, from the lowest of its opcodes. The action finds
 * its operand in `byte`, `word` or `address`.
 */
/* clang-format off */
#define INHERENT(DO, name, opcode, action) \
    DO(name, opcode, read_ahead(run); action)

#define WITH_ADDRESS(DO, name, opcode, action) \
    DO(name##_direct,   (opcode),        address = direct(run);   action) \
    DO(name##_indexed,  (opcode) + 0x10, address = indexed(run);  action) \
    DO(name##_extended, (opcode) + 0x20, address = extended(run); action)

#define WITH_BYTE(DO, name, opcode, action) \
    DO(name##_immediate, (opcode),        byte = fetch8(run);               action) \
    DO(name##_direct,    (opcode) + 0x10, byte = read8(run, direct(run));   action) \
    DO(name##_indexed,   (opcode) + 0x20, byte = read8(run, indexed(run));  action) \
    DO(name##_extended,  (opcode) + 0x30, byte = read8(run, extended(run)); action)

#define WITH_WORD(DO, name, opcode, action) \
    DO(name##_immediate, (opcode),        word = fetch16(run);               action) \
    DO(name##_direct,    (opcode) + 0x10, word = read16(run, direct(run));   action) \
    DO(name##_indexed,   (opcode) + 0x20, word = read16(run, indexed(run));  action) \
    DO(name##_extended,  (opcode) + 0x30, word = read16(run, extended(run)); action)

#define ON_MEMORY(DO, name, opcode, action) \
    DO(name##_direct,   (opcode),        address = direct(run);   action) \
    DO(name##_indexed,  (opcode) + 0x60, address = indexed(run);  action) \
    DO(name##_extended, (opcode) + 0x70, address = extended(run); action)

#define ON_ACCUMULATORS(DO, name, opcode, operation) \
    DO(name##A, (opcode),        modify_register(run, &cpu->a, operation)) \
    DO(name##B, (opcode) + 0x10, modify_register(run, &cpu->b, operation))

#define MODIFYING(DO, name, opcode, operation) \
    ON_MEMORY(DO, name, opcode, modify_memory(run, address, operation)) \
    ON_ACCUMULATORS(DO, name, (opcode) + 0x40, operation)

#define ACCUMULATOR_OPERATIONS(DO, R, row, r) \
    WITH_BYTE(DO, SUB##R, (row) + 0x0, (r) = subtract8(cpu, r, byte, 0)) \
    WITH_BYTE(DO, CMP##R, (row) + 0x1, subtract8(cpu, r, byte, 0)) \
    WITH_BYTE(DO, SBC##R, (row) + 0x2, (r) = subtract8(cpu, r, byte, cpu->carry)) \
    WITH_BYTE(DO, AND##R, (row) + 0x4, (r) = test8(cpu, (r) & byte)) \
    WITH_BYTE(DO, BIT##R, (row) + 0x5, test8(cpu, (r) & byte)) \
    WITH_BYTE(DO, LD##R,  (row) + 0x6, (r) = test8(cpu, byte)) \
    WITH_BYTE(DO, EOR##R, (row) + 0x8, (r) = test8(cpu, (r) ^ byte)) \
    WITH_BYTE(DO, ADC##R, (row) + 0x9, (r) = add8(cpu, r, byte, cpu->carry)) \
    WITH_BYTE(DO, OR##R,  (row) + 0xA, (r) = test8(cpu, (r) | byte)) \
    WITH_BYTE(DO, ADD##R, (row) + 0xB, (r) = add8(cpu, r, byte, 0)) \
    WITH_ADDRESS(DO, ST##R, (row) + 0x17, write8(run, address, test8(cpu, r)))

#define CONDITIONAL_BRANCHES(DO, row, branch) \
    DO(BRN, (row) + 0x1, branch(run, false)) \
    DO(BHI, (row) + 0x2, branch(run, !cpu->carry && !is_zero(cpu))) \
    DO(BLS, (row) + 0x3, branch(run, cpu->carry || is_zero(cpu))) \
    DO(BCC, (row) + 0x4, branch(run, !cpu->carry)) \
    DO(BCS, (row) + 0x5, branch(run, cpu->carry)) \
    DO(BNE, (row) + 0x6, branch(run, !is_zero(cpu))) \
    DO(BEQ, (row) + 0x7, branch(run, is_zero(cpu))) \
    DO(BVC, (row) + 0x8, branch(run, !has_overflow(cpu))) \
    DO(BVS, (row) + 0x9, branch(run, has_overflow(cpu))) \
    DO(BPL, (row) + 0xA, branch(run, !is_negative(cpu))) \
    DO(BMI, (row) + 0xB, branch(run, is_negative(cpu))) \
    DO(BGE, (row) + 0xC, branch(run, !is_less(cpu))) \
    DO(BLT, (row) + 0xD, branch(run, is_less(cpu))) \
    DO(BGT, (row) + 0xE, branch(run, !is_less(cpu) && !is_zero(cpu))) \
    DO(BLE, (row) + 0xF, branch(run, is_less(cpu) || is_zero(cpu)))

#define PLAIN_INSTRUCTIONS(DO) \
    MODIFYING(DO, NEG, 0x00, negate) \
    MODIFYING(DO, COM, 0x03, complement) \
    MODIFYING(DO, LSR, 0x04, shift_right) \
    MODIFYING(DO, ROR, 0x06, rotate_right) \
    MODIFYING(DO, ASR, 0x07, shift_right_signed) \
    MODIFYING(DO, ASL, 0x08, shift_left) \
    MODIFYING(DO, ROL, 0x09, rotate_left) \
    MODIFYING(DO, DEC, 0x0A, decrement) \
    MODIFYING(DO, INC, 0x0C, increment) \
    MODIFYING(DO, CLR, 0x0F, clear) \
    ON_MEMORY(DO, TST, 0x0D, test_memory(run, address)) \
    ON_ACCUMULATORS(DO, TST, 0x4D, test8) \
    \
    ACCUMULATOR_OPERATIONS(DO, A, 0x80, cpu->a) \
    ACCUMULATOR_OPERATIONS(DO, B, 0xC0, cpu->b) \
    \
    WITH_WORD(DO, SUBD, 0x83, set_d(cpu, subtract16(run, get_d(cpu), word))) \
    WITH_WORD(DO, ADDD, 0xC3, set_d(cpu, add16(run, get_d(cpu), word))) \
    WITH_WORD(DO, CMPX, 0x8C, compare16(run, POINTER(X), word)) \
    WITH_WORD(DO, LDD,  0xCC, set_d(cpu, test16(cpu, word))) \
    WITH_WORD(DO, LDX,  0x8E, POINTER(X) = test16(cpu, word)) \
    WITH_WORD(DO, LDU,  0xCE, POINTER(U) = test16(cpu, word)) \
    WITH_ADDRESS(DO, STD, 0xDD, write16(run, address, test16(cpu, get_d(cpu)))) \
    WITH_ADDRESS(DO, STX, 0x9F, write16(run, address, test16(cpu, POINTER(X)))) \
    WITH_ADDRESS(DO, STU, 0xDF, write16(run, address, test16(cpu, POINTER(U)))) \
    \
    CONDITIONAL_BRANCHES(DO, 0x20, short_branch) \
    DO(BRA,  0x20, run->pc = short_target(run)) \
    DO(LBRA, 0x16, run->pc = long_target(run)) \
    DO(BSR,  0x8D, call(run, short_target(run))) \
    DO(LBSR, 0x17, call(run, long_target(run))) \
    DO(RTS,  0x39, return_from_call(run)) \
    ON_MEMORY(DO, JMP, 0x0E, run->pc = address) \
    WITH_ADDRESS(DO, JSR, 0x9D, call(run, address)) \
    \
    DO(LEAX,  0x30, POINTER(X) = set_z16(cpu, effective_address(run))) \
    DO(LEAY,  0x31, POINTER(Y) = set_z16(cpu, effective_address(run))) \
    DO(LEAS,  0x32, load_s(cpu, effective_address(run))) \
    DO(LEAU,  0x33, POINTER(U) = effective_address(run)) \
    DO(PSHS,  0x34, push(run, M6809_S)) \
    DO(PULS,  0x35, pull(run, M6809_S)) \
    DO(PSHU,  0x36, push(run, M6809_U)) \
    DO(PULU,  0x37, pull(run, M6809_U)) \
    DO(EXG,   0x1E, move_registers(run, true)) \
    DO(TFR,   0x1F, move_registers(run, false)) \
    DO(ORCC,  0x1A, set_cc(cpu, fetch_cc_mask(run) | get_cc(cpu))) \
    DO(ANDCC, 0x1C, set_cc(cpu, fetch_cc_mask(run) & get_cc(cpu))) \
    \
    DO(NOP, OPCODE_NOP, read_ahead(run)) \
    INHERENT(DO, DAA, 0x19, adjust_decimal(cpu)) \
    INHERENT(DO, SEX, 0x1D, set_d(cpu, set_nz16(cpu, sign_extend(cpu->b)))) \
    INHERENT(DO, ABX, 0x3A, POINTER(X) = (uint16_t)(POINTER(X) + cpu->b); idle(run, 1)) \
    INHERENT(DO, MUL, 0x3D, multiply(cpu); idle(run, 9))

/* With the prefix in the high byte of the opcode. */
#define PREFIXED_INSTRUCTIONS(DO) \
    CONDITIONAL_BRANCHES(DO, 0x1020, long_branch) \
    WITH_WORD(DO, CMPD, 0x1083, compare16(run, get_d(cpu), word)) \
    WITH_WORD(DO, CMPY, 0x108C, compare16(run, POINTER(Y), word)) \
    WITH_WORD(DO, CMPU, 0x1183, compare16(run, POINTER(U), word)) \
    WITH_WORD(DO, CMPS, 0x118C, compare16(run, POINTER(S), word)) \
    WITH_WORD(DO, LDY,  0x108E, POINTER(Y) = test16(cpu, word)) \
    WITH_WORD(DO, LDS,  0x10CE, load_s(cpu, test16(cpu, word))) \
    WITH_ADDRESS(DO, STY, 0x109F, write16(run, address, test16(cpu, POINTER(Y)))) \
    WITH_ADDRESS(DO, STS, 0x10DF, write16(run, address, test16(cpu, POINTER(S))))

#define POINTER(name) cpu->pointers[M6809_##name]
#define AS_CASE(name, opcode, action) case (opcode): { action; } break;

/* Runs the rest of an instruction with no prefix. False, with nothing done, if it is not here. */
CPU_FUNCTION bool execute(Run *run, uint8_t opcode)
{
    M6809 *cpu = run->cpu;
    uint16_t address, word;
    uint8_t byte;
    switch (opcode) {
    PLAIN_INSTRUCTIONS(AS_CASE)
    default: return false;
    }
    return true;
}

/* The same for one with a prefix. */
CPU_FUNCTION bool execute_prefixed(Run *run, uint16_t opcode)
{
    M6809 *cpu = run->cpu;
    uint16_t address, word;
    switch (opcode) {
    PREFIXED_INSTRUCTIONS(AS_CASE)
    default: return false;
    }
    return true;
}
/* clang-format on */

#endif
