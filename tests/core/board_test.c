/* The MO5's wiring: interrupts, inputs, the pen, the printer, cartridges and reset. */
#include "tests/core/rig.h"

#include <string.h>

enum { SYNC_RISE = 16372, PRINTER = 0xA7E1, PRINTER_CONTROL = 0xA7E3 };

static void give(Rig *rig, Mo5Input input)
{
    assert_true(mo5_send(rig->machine, &input));
}

static uint64_t run_to(Rig *rig, uint16_t address)
{
    mo5_stop_at(rig->machine, address, true);
    assert_int_equal(mo5_run(rig->machine, mo5_cycle(rig->machine) + 100000), MO5_STOP_ADDRESS);
    return mo5_cycle(rig->machine);
}

/* ---- Interrupts ---- */

static void the_50_hz_pulse_rises_and_falls_on_its_cycles(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    assert_int_equal(rig_read_at(rig, SYNC_RISE - 1, CONTROL_B), 0x3E);
    rig_wait_until(rig, MO5_FRAME_CYCLES);
    rig_read(rig, PORT_B);
    assert_int_equal(rig_read_at(rig, MO5_FRAME_CYCLES + SYNC_RISE, CONTROL_B), 0xBE);

    mo5_write(rig->machine, CONTROL_B, 0x3C);
    rig_read(rig, PORT_B);
    rig_wait_until(rig, MO5_FRAME_CYCLES + SYNC_RISE + 329);
    assert_int_equal(mo5_peek(rig->machine, CONTROL_B), 0x3C);
    rig_wait_until(rig, MO5_FRAME_CYCLES + SYNC_RISE + 330);
    assert_int_equal(mo5_peek(rig->machine, CONTROL_B), 0xBC);
}

static void the_pulse_ends_cwai_and_sync_on_time(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    mo5_write(rig->machine, CONTROL_B, 0x3F);
    rig_start(rig, BYTES(0x3C, 0xEF));
    assert_int_equal(run_to(rig, RIG_IRQ), SYNC_RISE + 6);
    rig_run(rig, BYTES(0x7D, 0xA7, 0xC1, 0x13)); /* TST port B; SYNC */
    assert_int_equal(mo5_cycle(rig->machine), MO5_FRAME_CYCLES + SYNC_RISE + 4);
}

static void an_interrupt_enabled_in_the_last_cycle_waits_for_one_more_instruction(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    rig_wait_until(rig, 17000);
    /* ANDCC #$EF; LDA #$3F; STA control B; NOP; NOP */
    rig_start(rig, BYTES(0x1C, 0xEF, 0x86, 0x3F, 0xB7, 0xA7, 0xC3, 0x12, 0x12));
    assert_int_equal(run_to(rig, RIG_IRQ), 17000 + 3 + 2 + 5 + 2 + 19);
}

/* ---- Inputs ---- */

static void each_key_answers_to_its_own_number(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++) {
        give(rig, (Mo5Input){.kind = MO5_INPUT_KEY, .key = key, .down = true});
        for (unsigned number = 0; number < 64; number++) {
            mo5_write(rig->machine, PORT_B, (uint8_t)(2 * number));
            assert_int_equal(mo5_peek(rig->machine, PORT_B) >> 7, number != key);
        }
        give(rig, (Mo5Input){.kind = MO5_INPUT_KEY, .key = key});
    }
    assert_false(mo5_send(rig->machine, &(Mo5Input){.kind = MO5_INPUT_KEY, .key = MO5_KEY_NONE}));
}

static void a_stamped_input_falls_on_its_cycle_even_inside_an_instruction(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    give(rig, (Mo5Input){.cycle = 2001, .kind = MO5_INPUT_KEY, .key = MO5_KEY_N});
    give(rig, (Mo5Input){.cycle = 1000, .kind = MO5_INPUT_KEY, .key = MO5_KEY_N});
    give(rig, (Mo5Input){.cycle = 1000, .kind = MO5_INPUT_KEY, .key = MO5_KEY_N, .down = true});
    assert_int_equal(rig_read_at(rig, 1000, PORT_B), 0x00);
    assert_int_equal(rig_read_at(rig, 2000, PORT_B), 0x00);
    assert_int_equal(rig_read(rig, PORT_B), 0x80);

    for (int i = 0; i < MO5_INPUT_QUEUE_SIZE; i++)
        give(rig, (Mo5Input){.cycle = 5000, .kind = MO5_INPUT_PEN});
    assert_false(mo5_send(rig->machine, &(Mo5Input){.cycle = 5000, .kind = MO5_INPUT_PEN}));
}

static void joysticks_never_show_opposite_directions(void **state)
{
    Rig *rig = *state;
    mo5_write(rig->machine, 0xA7CE, 0x04);
    mo5_write(rig->machine, 0xA7CF, 0x04);
    give(rig, (Mo5Input){.kind = MO5_INPUT_JOYSTICK,
                         .stick = 1,
                         .held = MO5_STICK_UP | MO5_STICK_DOWN | MO5_STICK_LEFT | MO5_STICK_FIRE |
                                 MO5_STICK_FIRE2});
    assert_int_equal(rig_read(rig, 0xA7CC), 0xBF);
    assert_int_equal(rig_read(rig, 0xA7CD), 0x77);
}

/* Returns the latched count of each pulse in the next frame that starts in the border. */
static size_t pen_pulses(Rig *rig, int x, int y, unsigned *counts)
{
    uint64_t start = mo5_next_time_at(16000, mo5_cycle(rig->machine) + 100);
    rig_wait_until(rig, start);
    give(rig, (Mo5Input){.kind = MO5_INPUT_PEN, .x = (int16_t)x, .y = (int16_t)y});
    rig_read(rig, PORT_A);
    size_t count = 0;
    while (mo5_cycle(rig->machine) < start + MO5_FRAME_CYCLES) {
        rig_wait_until(rig, mo5_cycle(rig->machine) + 30);
        if (mo5_hardware(rig->machine).firq && count < 4) {
            counts[count++] =
                mo5_peek(rig->machine, 0xA7E4) * 256U + mo5_peek(rig->machine, 0xA7E5);
            rig_read(rig, PORT_A);
        }
    }
    return count;
}

static void the_pen_fires_on_three_lines_and_latches_its_place(void **state)
{
    static const struct {
        int x, y;
        unsigned count;
    } cases[] = {{0, 0, 12}, {319, 0, 331}, {101, 77, 77 * 320 + 113}, {319, 199, 63999}};
    Rig *rig = *state;
    rig_set_up_pia(rig);
    mo5_write(rig->machine, CONTROL_A, 0x3F);
    mo5_write(rig->machine, 0xA7E4, 0x01);
    unsigned counts[4] = {0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(pen_pulses(rig, cases[i].x, cases[i].y, counts), 3);
        assert_int_equal(counts[1], cases[i].count);
        assert_int_equal(counts[2], cases[i].count + 320);
    }
    assert_int_equal(pen_pulses(rig, 320, 10, counts), 0);
    assert_int_equal(pen_pulses(rig, 10, -1, counts), 0);
}

/* ---- The printer ---- */

static void the_printer_takes_a_byte_at_the_strobe_and_answers_20_cycles_after_it(void **state)
{
    Rig *rig = *state;
    rig_connect(rig, 0);
    mo5_write(rig->machine, PRINTER_CONTROL, 0x3A);
    mo5_write(rig->machine, PRINTER, 0xFF);
    mo5_write(rig->machine, PRINTER_CONTROL, 0x3E);
    mo5_write(rig->machine, PRINTER, 'A');
    assert_int_equal(rig_read(rig, PRINTER), 'A');
    assert_int_equal(rig->printed_count, 0);

    rig_write_at(rig, 100, PRINTER_CONTROL, 0x36);
    mo5_write(rig->machine, PRINTER, 'B');
    rig_write_at(rig, 200, PRINTER_CONTROL, 0x3E);
    rig_wait_until(rig, 219);
    assert_int_equal(mo5_peek(rig->machine, PRINTER_CONTROL), 0x3E);
    rig_wait_until(rig, 220);
    assert_int_equal(mo5_peek(rig->machine, PRINTER_CONTROL), 0xBE);
    assert_false(mo5_hardware(rig->machine).irq);

    /* With the PIA's own strobe of one cycle. */
    mo5_write(rig->machine, PRINTER_CONTROL, 0x2E);
    rig_read(rig, PRINTER);
    rig_write_at(rig, 300, PRINTER, 'C');
    rig_wait_until(rig, 320);
    assert_int_equal(mo5_peek(rig->machine, PRINTER_CONTROL), 0x2E);
    rig_wait_until(rig, 321);
    assert_int_equal(mo5_peek(rig->machine, PRINTER_CONTROL), 0xAE);
    assert_int_equal(rig->printed_count, 2);
    assert_memory_equal(rig->printed, "AC", 2);
}

/* ---- The slot ---- */

/* Each byte of bank n is $40 + n, which is also an instruction of one byte. */
static void insert_cartridge(Rig *rig, size_t size, uint16_t address, const uint8_t *code,
                             size_t code_size)
{
    uint8_t *image = test_malloc(MO5_CARTRIDGE_MAX_SIZE);
    for (size_t bank = 0; bank < 4; bank++)
        memset(image + bank * MO5_BANK_SIZE, 0x40 + (int)bank, MO5_BANK_SIZE);
    if (code)
        memcpy(image + address - MO5_CARTRIDGE_START, code, code_size);
    mo5_power_on(rig->machine,
                 &(Mo5Config){.rom = rig->rom, .cartridge = image, .cartridge_size = size});
    test_free(image);
}

static void a_short_cartridge_is_padded_and_hides_basic(void **state)
{
    Rig *rig = *state;
    rig->rom[0x2000] = 0x77;
    insert_cartridge(rig, 0x1000, 0, NULL, 0);
    rig_write_at(rig, 100, 0xB000, 0);
    assert_int_equal(rig_read(rig, 0xB000), 0x40);
    assert_int_equal(rig_read(rig, 0xBFFF), 0x40);
    assert_int_equal(rig_read(rig, 0xE000), 0xFF);
    assert_int_equal(rig_read(rig, RIG_IDLE), 0x20);
}

static void any_access_to_the_last_four_bytes_picks_a_bank(void **state)
{
    Rig *rig = *state;
    for (unsigned banks = 2; banks <= 4; banks++) {
        insert_cartridge(rig, (size_t)banks * MO5_BANK_SIZE, 0, NULL, 0);
        assert_int_equal(mo5_peek(rig->machine, 0xBFFD), 0x40);
        assert_int_equal(rig_read(rig, 0xBFFB), 0x40);
        for (unsigned n = 4; n-- > 0;) {
            assert_int_equal(rig_read(rig, (uint16_t)(0xBFFC + n)), 0x40 + n % banks);
            assert_int_equal(rig_read(rig, 0xEFFF), 0x40 + n % banks);
        }
        rig_write_at(rig, 1000, 0xBFFD, 0);
        assert_int_equal(rig_read(rig, 0xB000), 0x41);
    }
}

static void code_goes_on_in_the_bank_that_it_has_picked(void **state)
{
    Rig *rig = *state;
    /* LDA $BFFF, then bank 3's COMA */
    insert_cartridge(rig, MO5_CARTRIDGE_MAX_SIZE, 0xC000, BYTES(0xB6, 0xBF, 0xFF));
    rig_jump(rig, 0xC000);
    run_to(rig, 0xC004);
    assert_int_equal(mo5_registers(rig->machine).a, 0x43 ^ 0xFF);

    /* The dummy reads of LDA D,X reach $BFFD. */
    insert_cartridge(rig, MO5_CARTRIDGE_MAX_SIZE, 0xBFF9, BYTES(0xA6, 0x8B));
    rig_jump(rig, 0xBFF9);
    run_to(rig, 0xBFFB);
    assert_int_equal(mo5_hardware(rig->machine).cartridge_bank, 1);
}

static void code_in_video_memory_goes_on_in_the_plane_that_it_has_picked(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    rig_put(rig, 0x100, BYTES(0x7A, 0xA7, 0xC0, 0x4C));          /* DEC port A; INCA */
    mo5_poke_plane(rig->machine, MO5_PLANE_COLOUR, 0x103, 0x4A); /* DECA */
    rig_start(rig, BYTES(0x7E, 0x01, 0x00));
    run_to(rig, 0x104);
    assert_int_equal(mo5_registers(rig->machine).a, 0xFF);
}

static void the_extension_hides_a_cartridge_unless_that_has_four_banks(void **state)
{
    Rig *rig = *state;
    insert_cartridge(rig, 2 * MO5_BANK_SIZE, 0, NULL, 0);
    mo5_write(rig->machine, EXTENSION, 0x0E);
    rig_write_at(rig, 100, 0xBFFD, 0x99);
    assert_int_equal(rig_read(rig, 0xBFFD), 0x99);
    assert_int_equal(rig_read(rig, EXTENSION), 0xFF);
    mo5_write(rig->machine, EXTENSION, 0);
    assert_int_equal(rig_read(rig, 0xB000), 0x40);

    insert_cartridge(rig, MO5_CARTRIDGE_MAX_SIZE, 0, NULL, 0);
    mo5_write(rig->machine, EXTENSION, 0x0E);
    rig_write_at(rig, 100, 0xB000, 0x99);
    assert_int_equal(rig_read(rig, 0xB000), 0x42);
}

static void extensions_can_be_left_out(void **state)
{
    Rig *rig = *state;
    mo5_power_on(rig->machine, &(Mo5Config){.rom = rig->rom,
                                            .no_game_extension = true,
                                            .no_ram_extension = true,
                                            .no_deck = true});
    rig_set_up_pia(rig);
    mo5_write(rig->machine, EXTENSION, 0x0C);
    assert_int_equal(rig_read(rig, 0xB000), 0xFF);
    assert_int_equal(rig_read(rig, 0xA7CE), 0xFF);
    assert_int_equal(rig_read(rig, PORT_A), 0x01);
}

static void a_word_may_lie_across_two_memories(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    mo5_write(rig->machine, PORT_A, MO5_PLANE_COLOUR);
    mo5_poke(rig->machine, 0x0000, 0x78);
    rig_run(rig, BYTES(0xCC, 0x12, 0x34, /* LDD #$1234 */
                       0xFD, 0x1F, 0xFF, /* STD $1FFF */
                       0xBE, 0x1F, 0xFF, /* LDX $1FFF */
                       0xCE, 0xA0, 0x01, /* LDU #$A001 */
                       0x36, 0x10,       /* PSHU X */
                       0x37, 0x20,       /* PULU Y */
                       0xFC, 0xFF, 0xFF /* LDD $FFFF */));
    M6809Registers registers = mo5_registers(rig->machine);
    assert_int_equal(mo5_plane(rig->machine, MO5_PLANE_COLOUR)[0x1FFF], 0x12);
    assert_int_equal(mo5_peek(rig->machine, 0x2000), 0x34);
    assert_int_equal(registers.x, 0x1234);
    assert_int_equal(registers.y, 0x12FF);
    assert_int_equal(mo5_peek(rig->machine, 0x0000), 0x78);
    assert_int_equal(registers.a, rig->rom[MO5_ROM_SIZE - 1]);
    assert_int_equal(registers.b, 0x78);
}

/* ---- Reset ---- */

static void reset_spares_ram_and_the_beam_but_power_on_does_not(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    mo5_write(rig->machine, EXTENSION, 0x0C);
    mo5_write(rig->machine, CONTROL_A, 0x36);
    mo5_write(rig->machine, 0x2200, 0xA5);
    rig_start(rig, BYTES(0x13));
    give(rig, (Mo5Input){.cycle = 5000, .kind = MO5_INPUT_RESET});
    assert_int_equal(run_to(rig, RIG_IDLE), 5003);
    assert_int_equal(mo5_peek(rig->machine, CONTROL_A), 0);
    assert_false(mo5_deck_status(rig->machine).motor);
    assert_int_equal(mo5_place(rig->machine, 0xEFFE).region, MO5_REGION_ROM);
    assert_int_equal(mo5_peek(rig->machine, 0x2200), 0xA5);

    mo5_power_on(rig->machine, NULL);
    assert_int_equal(mo5_cycle(rig->machine), 3);
    for (unsigned address = 0; address < 0xA000; address++)
        assert_int_equal(mo5_peek(rig->machine, (uint16_t)address), address & 128 ? 0xFF : 0x00);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_50_hz_pulse_rises_and_falls_on_its_cycles),
        RIG_TEST(the_pulse_ends_cwai_and_sync_on_time),
        RIG_TEST(an_interrupt_enabled_in_the_last_cycle_waits_for_one_more_instruction),
        RIG_TEST(each_key_answers_to_its_own_number),
        RIG_TEST(a_stamped_input_falls_on_its_cycle_even_inside_an_instruction),
        RIG_TEST(joysticks_never_show_opposite_directions),
        RIG_TEST(the_pen_fires_on_three_lines_and_latches_its_place),
        RIG_TEST(the_printer_takes_a_byte_at_the_strobe_and_answers_20_cycles_after_it),
        RIG_TEST(a_short_cartridge_is_padded_and_hides_basic),
        RIG_TEST(any_access_to_the_last_four_bytes_picks_a_bank),
        RIG_TEST(code_goes_on_in_the_bank_that_it_has_picked),
        RIG_TEST(code_in_video_memory_goes_on_in_the_plane_that_it_has_picked),
        RIG_TEST(the_extension_hides_a_cartridge_unless_that_has_four_banks),
        RIG_TEST(extensions_can_be_left_out),
        RIG_TEST(a_word_may_lie_across_two_memories),
        RIG_TEST(reset_spares_ram_and_the_beam_but_power_on_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
