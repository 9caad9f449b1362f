/*
 * What the vectors leave out of the 6809: interrupts to the cycle, waiting, dummy reads, and the
 * undocumented cases with no vector. Expected values are from the data sheet and from published
 * measurements of the chip.
 */
#include "tests/core/rig.h"

#include <string.h>

#include "emu/core/m6809.h"

enum {
    START = 0x1000,
    STACK = 0x8000,
    ON_FIRQ = 0x2000,
    ON_IRQ = 0x3000,
    ON_NMI = 0x4000,
    ON_RESET = 0x5000,
    NOP = 0x12,
    NEVER = 100000,
};

/* A line is asserted from cycle `from` to before `until`. */
typedef struct Pulse {
    uint64_t from, until;
} Pulse;

typedef struct Board {
    M6809 cpu;
    M6809Bus bus;
    Pulse irq, firq;
    uint64_t lines_done;
    char cycles[64]; /* R, W or r (a fetch or dummy read) for each one, and - for the rest */
    uint16_t addresses[64];
    uint8_t ram[M6809_ADDRESSES];
} Board;

static void note(Board *board, char kind, uint16_t address)
{
    if (board->cpu.cycle < sizeof board->cycles) {
        board->cycles[board->cpu.cycle] = kind;
        board->addresses[board->cpu.cycle] = address;
    }
}

static uint8_t read_ram(void *context, uint16_t address, bool data)
{
    Board *board = context;
    note(board, data ? 'R' : 'r', address);
    return board->ram[address];
}

static void write_ram(void *context, uint16_t address, uint8_t value)
{
    Board *board = context;
    note(board, 'W', address);
    board->ram[address] = value;
}

/* The rest of memory is NOP. */
static Board *load(void **state, uint8_t cc, const uint8_t *program, size_t size)
{
    static const uint8_t vectors[] = {0x20, 0, 0x30, 0, 0x60, 0, 0x40, 0, 0x50, 0};
    Board *board = *state;
    memset(board, 0, sizeof *board);
    memset(board->ram, NOP, sizeof board->ram);
    memset(board->cycles, '-', sizeof board->cycles);
    memcpy(&board->ram[START], program, size);
    memcpy(&board->ram[0xFFF6], vectors, sizeof vectors);
    board->bus.context = board;
    board->bus.read = read_ram;
    board->bus.write = write_ram;
    for (size_t page = 0; page < M6809_PAGES; page++)
        board->bus.code_pages[page] = board->ram;
    memset(board->bus.zones, M6809_CAREFUL + 1, M6809_ADDRESSES - M6809_FETCH_REACH);
    board->cpu.bus = &board->bus;
    m6809_set_registers(&board->cpu, &(M6809Registers){.pc = START, .s = STACK, .cc = cc});
    return board;
}

static bool is_asserted(Pulse pulse, uint64_t cycle)
{
    return cycle >= pulse.from && cycle < pulse.until;
}

static uint64_t next_change(const Board *board)
{
    const uint64_t edges[] = {board->irq.from, board->irq.until, board->firq.from,
                              board->firq.until};
    uint64_t next = NEVER;
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++)
        next = edges[i] > board->cpu.cycle && edges[i] < next ? edges[i] : next;
    return next;
}

/* Runs with the quick loop, as a board would, and returns the cycle on which PC gets there. */
static uint64_t run_to(Board *board, uint16_t address)
{
    M6809 *cpu = &board->cpu;
    board->bus.zones[address] = M6809_CAREFUL;
    while (cpu->cycle < 200) {
        for (; board->lines_done <= cpu->cycle; board->lines_done++)
            m6809_set_lines(cpu, is_asserted(board->irq, board->lines_done),
                            is_asserted(board->firq, board->lines_done), board->lines_done);
        if (cpu->pc == address && cpu->activity == M6809_RUNNING)
            return cpu->cycle;
        cpu->deadline = next_change(board) < 200 ? next_change(board) : 200;
        if (!m6809_instruction_is_next(cpu))
            m6809_attend(cpu);
        else if (board->bus.zones[cpu->pc] == M6809_CAREFUL)
            m6809_step(cpu);
        else
            m6809_run(cpu);
    }
    return NEVER;
}

static M6809Registers registers_of(const Board *board)
{
    M6809Registers registers;
    m6809_get_registers(&board->cpu, &registers);
    return registers;
}

static unsigned return_address(const Board *board)
{
    return (unsigned)board->ram[STACK - 2] << 8 | board->ram[STACK - 1];
}

#define assert_cycles(board, first, wanted) \
    assert_memory_equal((board)->cycles + (first), wanted, sizeof(wanted) - 1)

static void irq_stacks_everything_in_19_cycles(void **state)
{
    Board *board = load(state, 0, BYTES(NOP));
    m6809_set_registers(&board->cpu,
                        &(M6809Registers){START, STACK, 0x0809, 0x0405, 0x0607, 1, 2, 3, 0x0F});
    board->irq = (Pulse){0, NEVER};
    assert_int_equal(run_to(board, ON_IRQ), 2 + 19);
    assert_cycles(board, 2, "rr-WWWWWWWWWWWW-RR-");
    const uint8_t frame[] = {0x8F, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0x10, 0x01};
    assert_memory_equal(&board->ram[STACK - 12], frame, sizeof frame);
    assert_int_equal(registers_of(board).cc, 0x9F);
}

static void firq_stacks_pc_and_cc_in_10_cycles_and_comes_before_irq(void **state)
{
    Board *board = load(state, M6809_CC_E, BYTES(NOP));
    board->irq = board->firq = (Pulse){0, NEVER};
    assert_int_equal(run_to(board, ON_FIRQ), 2 + 10);
    assert_cycles(board, 2, "rr-WWW-RR-");
    assert_int_equal(board->ram[STACK - 3], 0);
    assert_int_equal(registers_of(board).cc, M6809_CC_I | M6809_CC_F);
    assert_int_equal(registers_of(board).s, STACK - 3);
}

/* MUL takes cycles 0 to 10. */
static void the_level_in_the_last_cycle_but_one_decides(void **state)
{
    static const struct {
        Pulse pulse;
        uint64_t handler;
    } cases[] = {
        {{9, NEVER}, 11 + 19},  {{10, NEVER}, 13 + 19}, {{11, NEVER}, 13 + 19},
        {{12, NEVER}, 15 + 19}, {{9, 10}, 11 + 19},     {{2, 10}, 11 + 19},
        {{2, 9}, NEVER},        {{10, 11}, NEVER},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Board *board = load(state, 0, BYTES(0x3D));
        board->irq = cases[i].pulse;
        assert_int_equal(run_to(board, ON_IRQ), cases[i].handler);
    }
}

static void masks_count_as_they_are_at_the_end_of_an_instruction(void **state)
{
    Board *board = load(state, M6809_CC_I, BYTES(NOP, NOP, 0x1C, 0xEF)); /* ANDCC */
    board->irq = (Pulse){0, NEVER};
    assert_int_equal(run_to(board, ON_IRQ), 7 + 19);

    board = load(state, M6809_CC_I, BYTES(NOP, NOP, 0x1F, 0x8A)); /* TFR A,CC */
    board->irq = (Pulse){0, NEVER};
    assert_int_equal(run_to(board, ON_IRQ), 10 + 19);

    board = load(state, 0, BYTES(0x1A, 0x10)); /* ORCC */
    board->irq = (Pulse){0, NEVER};
    assert_int_equal(run_to(board, ON_IRQ), NEVER);
}

static void a_line_still_low_interrupts_again_straight_after_rti(void **state)
{
    Board *board = load(state, 0, BYTES(NOP));
    board->ram[ON_FIRQ] = 0x3B;
    board->firq = (Pulse){0, NEVER};
    assert_int_equal(run_to(board, ON_FIRQ), 12);
    assert_int_equal(run_to(board, START + 1), 18);
    assert_int_equal(run_to(board, ON_FIRQ), 28);
    assert_int_equal(return_address(board), START + 1);
}

static void sync_goes_on_four_cycles_after_any_line_falls(void **state)
{
    for (uint64_t fall = 0; fall < 40; fall++) {
        Board *board = load(state, M6809_CC_I, BYTES(0x13));
        board->irq = (Pulse){fall, NEVER};
        assert_int_equal(run_to(board, START + 1), fall + 4);
        assert_int_equal(run_to(board, ON_IRQ), NEVER);

        board = load(state, 0, BYTES(0x13));
        board->firq = (Pulse){fall, fall + 3};
        assert_int_equal(run_to(board, ON_FIRQ), fall + 4 + 10);
        assert_int_equal(return_address(board), START + 1);
    }
}

static void a_short_pulse_wakes_sync_with_no_entry(void **state)
{
    Board *board = load(state, 0, BYTES(0x13));
    board->irq = (Pulse){30, 32};
    assert_int_equal(run_to(board, START + 1), 34);
    assert_int_equal(run_to(board, ON_IRQ), NEVER);
}

static void cwai_stacks_first_and_enters_six_cycles_after_the_fall(void **state)
{
    for (uint64_t fall = 0; fall < 40; fall++) {
        Board *board = load(state, 0x51, BYTES(0x3C, 0xBF));
        board->irq = (Pulse){0, NEVER}; /* still masked */
        board->firq = (Pulse){fall, NEVER};
        assert_int_equal(run_to(board, ON_FIRQ), fall + 6 > 20 ? fall + 6 : 20);
        assert_cycles(board, 3, "-WWWWWWWWWWWW-");
        assert_int_equal(registers_of(board).s, STACK - 12);
        assert_int_equal(board->ram[STACK - 12], 0x91);
        assert_int_equal(registers_of(board).cc, 0xD1);
    }
}

static void nmi_is_ignored_until_s_is_loaded(void **state)
{
    Board *board = load(state, 0x50, BYTES(0x10, 0xCE, 0x80, 0x00));
    m6809_pulse_nmi(&board->cpu);
    assert_int_equal(run_to(board, START + 5), 6);
    m6809_pulse_nmi(&board->cpu);
    assert_int_equal(run_to(board, ON_NMI), 6 + 19);
    assert_int_equal(registers_of(board).cc & 0xD0, 0xD0);
    assert_int_equal(run_to(board, ON_NMI + 2), 6 + 19 + 4);
}

static void only_reset_frees_a_locked_cpu(void **state)
{
    const uint8_t locks[] = {0x14, 0x15, 0xCD};
    for (size_t i = 0; i < sizeof locks; i++) {
        Board *board = load(state, 0x01, BYTES(0x86, 0x42, 0x1F, 0x8B, locks[i])); /* A, DP = $42 */
        board->irq = (Pulse){20, NEVER};
        assert_int_equal(run_to(board, ON_IRQ), NEVER);
        assert_int_equal(board->cpu.activity, M6809_LOCKED);
        assert_int_equal(board->cpu.instruction, START + 4);

        m6809_reset(&board->cpu);
        M6809Registers after = registers_of(board);
        M6809Registers wanted = {.pc = ON_RESET, .s = STACK, .a = 0x42, .cc = 0x51};
        assert_memory_equal(&after, &wanted, sizeof wanted);
        assert_int_equal(board->cpu.cycle, 203);
        assert_int_equal(board->cpu.activity, M6809_RUNNING);
    }
}

static void a_memory_full_of_prefixes_does_not_hang_the_host(void **state)
{
    Board *board = load(state, 0, BYTES(NOP));
    memset(board->ram, 0x10, sizeof board->ram);
    m6809_step(&board->cpu);
    assert_int_equal(board->cpu.activity, M6809_LOCKED);
}

static void a_step_makes_the_dummy_reads(void **state)
{
    static const struct {
        uint8_t code[4];
        const char *cycles;
        unsigned cycle, address;
    } cases[] = {
        {{0x4C}, "rr", 1, START + 1},                   /* INCA */
        {{0x1A, 0x00}, "rrr", 2, START + 2},            /* ORCC */
        {{0xA6, 0x8B}, "rrrrr--R", 4, START + 4},       /* LDA D,X */
        {{0xA6, 0x89, 0, 0}, "rrrrr--R", 4, START + 4}, /* LDA n,X */
        {{0xBD, 0x23, 0x45}, "rrr-r-WW", 4, 0x2345},    /* JSR */
        {{0x34, 0x02}, "rr--rW", 4, STACK},             /* PSHS A */
        {{0x35, 0x02}, "rr--Rr", 5, STACK + 1},         /* PULS A */
        {{0x7F, 0x23, 0x45}, "rrr-R-W", 4, 0x2345},     /* CLR */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Board *board = load(state, 0, cases[i].code, sizeof cases[i].code);
        m6809_step(&board->cpu);
        assert_int_equal(board->cpu.cycle, strlen(cases[i].cycles));
        assert_memory_equal(board->cycles, cases[i].cycles, strlen(cases[i].cycles));
        assert_int_equal(board->addresses[cases[i].cycle], cases[i].address);
    }
}

static void an_immediate_store_takes_its_flags_from_the_instruction_before(void **state)
{
    enum { N = M6809_CC_N, Z = M6809_CC_Z, V = M6809_CC_V };
    static const struct {
        uint8_t code[6];
        unsigned size, flags;
    } cases[] = {
        {{0xC6, 0x00}, 2, N},             /* LDB, like most */
        {{0x81, 0x05}, 2, Z},             /* CMPA */
        {{0x86, 0x05}, 2, 0},             /* LDA: of A */
        {{0xCC, 0x00, 0x05}, 3, Z},       /* LDD: of A */
        {{0x8A, 0xFF}, 2, Z},             /* ORA: of its complement */
        {{0xC3, 0x80, 0x00}, 3, V},       /* ADDD: of decrementing A */
        {{0x4C}, 1, Z},                   /* INCA */
        {{0x4F}, 1, N},                   /* CLRA */
        {{0xC6, 0x80, 0x1D}, 3, V},       /* SEX: of decrementing B */
        {{0x8C, 0xFF, 0x00}, 3, Z},       /* CMPX: of decrementing the result's high byte */
        {{0x11, 0x83, 0x80, 0x00}, 4, V}, /* CMPU */
        {{0x33, 0x01}, 2, Z},             /* LEAU 1,X */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Board *board = load(state, 0, cases[i].code, sizeof cases[i].code);
        board->ram[START + cases[i].size] = 0x87;
        assert_int_not_equal(run_to(board, (uint16_t)(START + cases[i].size + 2)), NEVER);
        assert_int_equal(registers_of(board).cc & (N | Z | V), cases[i].flags);
    }
}

static void the_strangest_postbytes(void **state)
{
    Board *board = load(state, 0, BYTES(0x86, 0x3C, 0x30, 0x8A, 0x0F)); /* LDA; LEAX */
    assert_int_equal(run_to(board, START + 4), 2 + 4 + 4);
    assert_int_equal(registers_of(board).x, START | 0xFF);
    assert_int_equal(registers_of(board).a, 0x0C);

    board = load(state, 0, BYTES(0x30, 0x8E));
    assert_int_equal(run_to(board, START + 2), 4 + 5);
    assert_int_equal(registers_of(board).x, 0xFFFF);
    assert_true(board->cpu.undocumented);
}

static int set_up(void **state)
{
    *state = test_malloc(sizeof(Board));
    return 0;
}

static int tear_down(void **state)
{
    test_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(irq_stacks_everything_in_19_cycles),
        cmocka_unit_test(firq_stacks_pc_and_cc_in_10_cycles_and_comes_before_irq),
        cmocka_unit_test(the_level_in_the_last_cycle_but_one_decides),
        cmocka_unit_test(masks_count_as_they_are_at_the_end_of_an_instruction),
        cmocka_unit_test(a_line_still_low_interrupts_again_straight_after_rti),
        cmocka_unit_test(sync_goes_on_four_cycles_after_any_line_falls),
        cmocka_unit_test(a_short_pulse_wakes_sync_with_no_entry),
        cmocka_unit_test(cwai_stacks_first_and_enters_six_cycles_after_the_fall),
        cmocka_unit_test(nmi_is_ignored_until_s_is_loaded),
        cmocka_unit_test(only_reset_frees_a_locked_cpu),
        cmocka_unit_test(a_memory_full_of_prefixes_does_not_hang_the_host),
        cmocka_unit_test(a_step_makes_the_dummy_reads),
        cmocka_unit_test(an_immediate_store_takes_its_flags_from_the_instruction_before),
        cmocka_unit_test(the_strangest_postbytes),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
