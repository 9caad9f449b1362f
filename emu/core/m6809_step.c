/* One 6809 instruction of any kind: here are the rare ones and the undocumented ones. */
#include "emu/core/m6809_instructions.h"

/* ---- Instructions to do with interrupts ---- */

static void software_interrupt(Run *run, uint16_t vector, uint8_t before, uint8_t after)
{
    read_ahead(run);
    run->cpu->modes |= before;
    stack_state(run, STACK_ALL);
    take_vector(run, vector, after);
}

static void return_from_interrupt(Run *run)
{
    read_ahead(run);
    pull_registers(run, M6809_S, STACK_CC);
    pull_registers(run, M6809_S, run->cpu->modes & M6809_CC_E ? STACK_ALL & ~STACK_CC : STACK_PC);
    dummy_read(run, run->cpu->pointers[M6809_S]);
}

static void stop_running(M6809 *cpu, M6809Activity activity)
{
    cpu->activity = activity;
    ask_for_attention(cpu);
}

static bool execute_interrupting(Run *run, uint16_t opcode)
{
    M6809 *cpu = run->cpu;
    switch (opcode) {
    case 0x003F: software_interrupt(run, VECTOR_SWI, M6809_CC_E, M6809_CC_I | M6809_CC_F); break;
    case 0x103F: software_interrupt(run, VECTOR_SWI2, M6809_CC_E, 0); break;
    case 0x113F: software_interrupt(run, VECTOR_SWI3, M6809_CC_E, 0); break;
    case 0x003B: return_from_interrupt(run); break;
    case 0x0013:
        read_ahead(run);
        stop_running(cpu, M6809_IN_SYNC);
        break;
    case 0x003C:
        set_cc(cpu, (fetch_cc_mask(run) & get_cc(cpu)) | M6809_CC_E);
        stack_state(run, STACK_ALL);
        stop_running(cpu, M6809_IN_CWAI);
        break;
    default: return false;
    }
    return true;
}

/* ---- Undocumented instructions ---- */

static uint8_t negate_or_complement(M6809 *cpu, uint8_t value)
{
    return cpu->carry ? complement(cpu, value) : negate(cpu, value);
}

static uint8_t decrement_with_carry(M6809 *cpu, uint8_t value)
{
    cpu->carry = value != 0;
    return decrement(cpu, value);
}

static uint8_t clear_keeping_carry(M6809 *cpu, uint8_t value)
{
    (void)value;
    return test8(cpu, 0);
}

static void shift_flags(Run *run)
{
    unsigned kept = read_cycle(run, get_pc(run), false) & get_cc(run->cpu);
    set_cc(run->cpu, (uint8_t)(kept << 1 | (kept & M6809_CC_Z ? M6809_CC_V : 0)));
    idle(run, 1);
}

static void add_for_flags(Run *run, uint16_t left, uint16_t right)
{
    run->cpu->compared = (uint8_t)(add16(run, left, right) >> 8);
}

/*
 * A store in immediate mode sets its flags from what the previous instruction left on a bus inside
 * the chip. This is that byte if the flags are those of decrementing it, and otherwise -1.
 */
static int leftover_to_decrement(const M6809 *cpu)
{
    unsigned opcode = cpu->opcode & 0xFF, column = opcode & 0x0F;
    bool prefixed = cpu->opcode > 0xFF;
    if (opcode >= 0x80 && column == 0x3)
        return prefixed ? cpu->compared : cpu->a; /* CMPD, CMPU, flag-only adds; SUBD, ADDD */
    if (opcode >= 0x80 && opcode < 0xC0 && column == 0xC)
        return cpu->compared;                                /* CMPX, CMPY, CMPS */
    if (opcode == 0x19 || (opcode >= 0x40 && opcode < 0x4E)) /* DAA, NEGA to TSTA */
        return cpu->a;
    if (opcode == 0x1D) /* SEX */
        return cpu->b;
    if (opcode >= 0x30 && opcode <= 0x33) {
        static const M6809Pointer loaded[] = {M6809_X, M6809_Y, M6809_S, M6809_U}; /* LEA */
        uint16_t value = cpu->pointers[loaded[column]];
        return (value >> 8 | value) & 0xFF;
    }
    return -1;
}

/* After the other instructions, the flags are those of testing this byte. */
static uint8_t leftover_to_test(const M6809 *cpu)
{
    switch (cpu->opcode & 0xCF) {       /* in any addressing mode */
    case 0x81:                          /* CMPA */
    case 0x85: return 0;                /* BITA */
    case 0x86:                          /* LDA */
    case 0xCC: return cpu->a;           /* LDD */
    case 0x80:                          /* SUBA */
    case 0x82:                          /* SBCA */
    case 0x84:                          /* ANDA */
    case 0x88:                          /* EORA */
    case 0x89:                          /* ADCA */
    case 0x8A:                          /* ORA */
    case 0x8B: return (uint8_t)~cpu->a; /* ADDA */
    default: return 0xFF;
    }
}

static void store_byte_immediate(Run *run, bool prefixed)
{
    M6809 *cpu = run->cpu;
    int leftover = leftover_to_decrement(cpu);
    fetch8(run);
    if (prefixed)
        test8(cpu, 0xFF);
    else if (leftover >= 0)
        decrement(cpu, (uint8_t)leftover);
    else
        test8(cpu, leftover_to_test(cpu));
}

static void store_word_immediate(Run *run, bool prefixed, M6809Pointer pointer)
{
    M6809 *cpu = run->cpu;
    uint8_t low = (uint8_t)cpu->pointers[pointer];
    store_byte_immediate(run, prefixed);
    write8(run, get_pc(run), low);
    run->pc = from_pc(run, 1);
    cpu->overflow = 0;
    cpu->result |= low;
}

/* clang-format off */
static bool execute_undocumented_prefixed(Run *run, uint16_t opcode)
{
    M6809 *cpu = run->cpu;
    uint16_t word;
    switch (opcode) {
    case 0x1020: long_branch(run, true); break;
    case 0x103E: software_interrupt(run, VECTOR_SWI2, 0, 0); break;
    case 0x113E: software_interrupt(run, VECTOR_FIRQ, 0, 0); break;
    case 0x108F: store_word_immediate(run, true, M6809_Y); break;
    case 0x10CF: store_word_immediate(run, true, M6809_S); break;
    WITH_WORD(AS_CASE, XADDD, 0x10C3, add_for_flags(run, get_d(cpu), word))
    WITH_WORD(AS_CASE, XADDU, 0x11C3, add_for_flags(run, POINTER(U) | 0xFF00, word))
    default: return false;
    }
    return true;
}

static bool execute_undocumented(Run *run, uint8_t opcode, bool prefixed)
{
    M6809 *cpu = run->cpu;
    uint16_t address;
    switch (opcode) {
    MODIFYING(AS_CASE, NEG, 0x01, negate)
    MODIFYING(AS_CASE, XNC, 0x02, negate_or_complement)
    MODIFYING(AS_CASE, LSR, 0x05, shift_right)
    MODIFYING(AS_CASE, XDEC, 0x0B, decrement_with_carry)
    ON_ACCUMULATORS(AS_CASE, XCLR, 0x4E, clear_keeping_carry)
    case 0x14:
    case 0x15:
    case 0xCD: stop_running(cpu, M6809_LOCKED); break;
    case 0x18: shift_flags(run); break;
    case 0x1B: read_ahead(run); break;
    case 0x38: set_cc(cpu, fetch_cc_mask(run) & get_cc(cpu)); idle(run, 1); break;
    case 0x3E: software_interrupt(run, VECTOR_RESET, 0, 0); break;
    case 0x87:
    case 0xC7: store_byte_immediate(run, prefixed); break;
    case 0x8F: store_word_immediate(run, prefixed, M6809_X); break;
    case 0xCF: store_word_immediate(run, prefixed, M6809_U); break;
    default: return false;
    }
    return true;
}
/* clang-format on */

/* ---- Decoding ---- */

static bool is_prefix(uint8_t byte)
{
    return byte == PREFIX_2 || byte == PREFIX_3;
}

static void execute_plain(Run *run, uint8_t opcode, bool prefixed)
{
    if (execute(run, opcode) || execute_interrupting(run, opcode))
        return;
    note_undocumented(run->cpu);
    if (!execute_undocumented(run, opcode, prefixed))
        stop_running(run->cpu, M6809_LOCKED); /* the whole of memory is prefixes */
}

/* The first prefix counts, and the chip skips any more. */
static uint16_t execute_after_prefix(Run *run, uint8_t prefix)
{
    uint8_t byte = fetch8(run);
    while (is_prefix(byte) && run->pc != run->cpu->instruction) {
        note_undocumented(run->cpu);
        byte = fetch8(run);
    }
    uint16_t opcode = join(prefix, byte);
    if (execute_prefixed(run, opcode) || execute_interrupting(run, opcode))
        return opcode;
    note_undocumented(run->cpu);
    if (!execute_undocumented_prefixed(run, opcode))
        execute_plain(run, byte, true);
    return opcode;
}

void m6809_step(M6809 *cpu)
{
    Run run = begin_run(cpu);
    cpu->instruction = cpu->pc;
    uint8_t first = fetch8(&run);
    if (is_prefix(first)) {
        cpu->opcode = execute_after_prefix(&run, first);
    } else {
        execute_plain(&run, first, false);
        cpu->opcode = first;
    }
    end_run(&run);
}
