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
 * The opcode map is regular: an operation has a column, and each addressing mode a row. These
 * macros give all the cases of one operation, from the lowest of its opcodes. The action finds its
 * operand in `byte`, `word` or `address`.
 */
/* clang-format off */
#define INHERENT(opcode, action) \
    case (opcode): read_ahead(run); (action); break

#define WITH_ADDRESS(opcode, action) \
    case (opcode):        address = direct(run);   (action); break; \
    case (opcode) + 0x10: address = indexed(run);  (action); break; \
    case (opcode) + 0x20: address = extended(run); (action); break

#define WITH_BYTE(opcode, action) \
    case (opcode):        byte = fetch8(run);               (action); break; \
    case (opcode) + 0x10: byte = read8(run, direct(run));   (action); break; \
    case (opcode) + 0x20: byte = read8(run, indexed(run));  (action); break; \
    case (opcode) + 0x30: byte = read8(run, extended(run)); (action); break

#define WITH_WORD(opcode, action) \
    case (opcode):        word = fetch16(run);               (action); break; \
    case (opcode) + 0x10: word = read16(run, direct(run));   (action); break; \
    case (opcode) + 0x20: word = read16(run, indexed(run));  (action); break; \
    case (opcode) + 0x30: word = read16(run, extended(run)); (action); break

#define ON_MEMORY(opcode, action) \
    case (opcode):        address = direct(run);   (action); break; \
    case (opcode) + 0x60: address = indexed(run);  (action); break; \
    case (opcode) + 0x70: address = extended(run); (action); break

#define ON_ACCUMULATORS(opcode, operation) \
    case (opcode):        modify_register(run, &cpu->a, operation); break; \
    case (opcode) + 0x10: modify_register(run, &cpu->b, operation); break

#define MODIFYING(opcode, operation) \
    ON_MEMORY(opcode, modify_memory(run, address, operation)); \
    ON_ACCUMULATORS((opcode) + 0x40, operation)

#define ACCUMULATOR_OPERATIONS(row, r) \
    WITH_BYTE((row) + 0x0, (r) = subtract8(cpu, r, byte, 0));          /* SUB */ \
    WITH_BYTE((row) + 0x1, subtract8(cpu, r, byte, 0));                /* CMP */ \
    WITH_BYTE((row) + 0x2, (r) = subtract8(cpu, r, byte, cpu->carry)); /* SBC */ \
    WITH_BYTE((row) + 0x4, (r) = test8(cpu, (r) & byte));              /* AND */ \
    WITH_BYTE((row) + 0x5, test8(cpu, (r) & byte));                    /* BIT */ \
    WITH_BYTE((row) + 0x6, (r) = test8(cpu, byte));                    /* LD */ \
    WITH_ADDRESS((row) + 0x17, write8(run, address, test8(cpu, r)));   /* ST */ \
    WITH_BYTE((row) + 0x8, (r) = test8(cpu, (r) ^ byte));              /* EOR */ \
    WITH_BYTE((row) + 0x9, (r) = add8(cpu, r, byte, cpu->carry));      /* ADC */ \
    WITH_BYTE((row) + 0xA, (r) = test8(cpu, (r) | byte));              /* OR */ \
    WITH_BYTE((row) + 0xB, (r) = add8(cpu, r, byte, 0))                /* ADD */

#define CONDITIONAL_BRANCHES(row, branch) \
    case (row) + 0x1: branch(run, false); break;                          /* BRN */ \
    case (row) + 0x2: branch(run, !cpu->carry && !is_zero(cpu)); break;   /* BHI */ \
    case (row) + 0x3: branch(run, cpu->carry || is_zero(cpu)); break;     /* BLS */ \
    case (row) + 0x4: branch(run, !cpu->carry); break;                    /* BCC */ \
    case (row) + 0x5: branch(run, cpu->carry); break;                     /* BCS */ \
    case (row) + 0x6: branch(run, !is_zero(cpu)); break;                  /* BNE */ \
    case (row) + 0x7: branch(run, is_zero(cpu)); break;                   /* BEQ */ \
    case (row) + 0x8: branch(run, !has_overflow(cpu)); break;             /* BVC */ \
    case (row) + 0x9: branch(run, has_overflow(cpu)); break;              /* BVS */ \
    case (row) + 0xA: branch(run, !is_negative(cpu)); break;              /* BPL */ \
    case (row) + 0xB: branch(run, is_negative(cpu)); break;               /* BMI */ \
    case (row) + 0xC: branch(run, !is_less(cpu)); break;                  /* BGE */ \
    case (row) + 0xD: branch(run, is_less(cpu)); break;                   /* BLT */ \
    case (row) + 0xE: branch(run, !is_less(cpu) && !is_zero(cpu)); break; /* BGT */ \
    case (row) + 0xF: branch(run, is_less(cpu) || is_zero(cpu)); break    /* BLE */

/* Runs the rest of an instruction with no prefix. False, with nothing done, if it is not here. */
CPU_FUNCTION bool execute(Run *run, uint8_t opcode)
{
    M6809 *cpu = run->cpu;
    uint16_t *x = &cpu->pointers[M6809_X], *y = &cpu->pointers[M6809_Y];
    uint16_t *u = &cpu->pointers[M6809_U];
    uint16_t address, word;
    uint8_t byte;

    switch (opcode) {
    MODIFYING(0x00, negate);                                                /* NEG */
    MODIFYING(0x03, complement);                                            /* COM */
    MODIFYING(0x04, shift_right);                                           /* LSR */
    MODIFYING(0x06, rotate_right);                                          /* ROR */
    MODIFYING(0x07, shift_right_signed);                                    /* ASR */
    MODIFYING(0x08, shift_left);                                            /* ASL */
    MODIFYING(0x09, rotate_left);                                           /* ROL */
    MODIFYING(0x0A, decrement);                                             /* DEC */
    MODIFYING(0x0C, increment);                                             /* INC */
    MODIFYING(0x0F, clear);                                                 /* CLR */
    ON_MEMORY(0x0D, test_memory(run, address));                             /* TST */
    ON_ACCUMULATORS(0x4D, test8);                                           /* TSTA, TSTB */

    ACCUMULATOR_OPERATIONS(0x80, cpu->a);
    ACCUMULATOR_OPERATIONS(0xC0, cpu->b);

    WITH_WORD(0x83, set_d(cpu, subtract16(run, get_d(cpu), word)));         /* SUBD */
    WITH_WORD(0xC3, set_d(cpu, add16(run, get_d(cpu), word)));              /* ADDD */
    WITH_WORD(0x8C, compare16(run, *x, word));                              /* CMPX */
    WITH_WORD(0xCC, set_d(cpu, test16(cpu, word)));                         /* LDD */
    WITH_WORD(0x8E, *x = test16(cpu, word));                                /* LDX */
    WITH_WORD(0xCE, *u = test16(cpu, word));                                /* LDU */
    WITH_ADDRESS(0xDD, write16(run, address, test16(cpu, get_d(cpu))));     /* STD */
    WITH_ADDRESS(0x9F, write16(run, address, test16(cpu, *x)));             /* STX */
    WITH_ADDRESS(0xDF, write16(run, address, test16(cpu, *u)));             /* STU */

    CONDITIONAL_BRANCHES(0x20, short_branch);
    case 0x20: run->pc = short_target(run); break;                          /* BRA */
    case 0x16: run->pc = long_target(run); break;                           /* LBRA */
    ON_MEMORY(0x0E, run->pc = address);                                     /* JMP */
    case 0x8D: call(run, short_target(run)); break;                         /* BSR */
    case 0x17: call(run, long_target(run)); break;                          /* LBSR */
    WITH_ADDRESS(0x9D, call(run, address));                                 /* JSR */
    case 0x39: return_from_call(run); break;                                /* RTS */

    case 0x30: cpu->nonzero = *x = effective_address(run); break;           /* LEAX */
    case 0x31: cpu->nonzero = *y = effective_address(run); break;           /* LEAY */
    case 0x32: load_s(cpu, effective_address(run)); break;                  /* LEAS */
    case 0x33: *u = effective_address(run); break;                          /* LEAU */
    case 0x34: push(run, M6809_S); break;                                   /* PSHS */
    case 0x35: pull(run, M6809_S); break;                                   /* PULS */
    case 0x36: push(run, M6809_U); break;                                   /* PSHU */
    case 0x37: pull(run, M6809_U); break;                                   /* PULU */
    case 0x1E: move_registers(run, true); break;                            /* EXG */
    case 0x1F: move_registers(run, false); break;                           /* TFR */
    case 0x1A: set_cc(cpu, fetch_cc_mask(run) | get_cc(cpu)); break;        /* ORCC */
    case 0x1C: set_cc(cpu, fetch_cc_mask(run) & get_cc(cpu)); break;        /* ANDCC */

    case OPCODE_NOP: read_ahead(run); break;
    INHERENT(0x19, adjust_decimal(cpu));                                    /* DAA */
    INHERENT(0x1D, set_d(cpu, set_nz16(cpu, sign_extend(cpu->b))));         /* SEX */
    INHERENT(0x3A, (*x = (uint16_t)(*x + cpu->b), idle(run, 1)));           /* ABX */
    INHERENT(0x3D, (multiply(cpu), idle(run, 9)));                          /* MUL */
    default: return false;
    }
    return true;
}

/* The same for an opcode with its prefix in the high byte. */
CPU_FUNCTION bool execute_prefixed(Run *run, uint16_t opcode)
{
    M6809 *cpu = run->cpu;
    uint16_t *y = &cpu->pointers[M6809_Y];
    const uint16_t *u = &cpu->pointers[M6809_U], *s = &cpu->pointers[M6809_S];
    uint16_t address, word;

    switch (opcode) {
    CONDITIONAL_BRANCHES(0x1020, long_branch);
    WITH_WORD(0x1083, compare16(run, get_d(cpu), word));                    /* CMPD */
    WITH_WORD(0x108C, compare16(run, *y, word));                            /* CMPY */
    WITH_WORD(0x1183, compare16(run, *u, word));                            /* CMPU */
    WITH_WORD(0x118C, compare16(run, *s, word));                            /* CMPS */
    WITH_WORD(0x108E, *y = test16(cpu, word));                              /* LDY */
    WITH_WORD(0x10CE, load_s(cpu, test16(cpu, word)));                      /* LDS */
    WITH_ADDRESS(0x109F, write16(run, address, test16(cpu, *y)));           /* STY */
    WITH_ADDRESS(0x10DF, write16(run, address, test16(cpu, *s)));           /* STS */
    default: return false;
    }
    return true;
}
/* clang-format on */

#endif
