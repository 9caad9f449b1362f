/*
 * Replays what Thomson's ROM (version 1.1) does to $A000-$BFFF between reset and its prompt, on the
 * cycles recorded for it in MAME, and checks that each read gives what that ROM needs.
 */
#include "tests/core/rig.h"

#include "emu/core/mo5_board.h"

enum { DECK = 0x80 }; /* the input bits of port A */

static uint8_t read_at(Rig *rig, uint64_t cycle, uint16_t address)
{
    rig_wait_until(rig, cycle);
    return mo5_bus_read(rig->machine, address, true);
}

static void write_at(Rig *rig, uint64_t cycle, uint16_t address, uint8_t value)
{
    rig_wait_until(rig, cycle);
    mo5_bus_write(rig->machine, address, value);
}

static void look_for_a_floppy_controller(Rig *rig)
{
    uint8_t sum = 0x55;
    for (uint16_t i = 0; i < 3; i++)
        sum += read_at(rig, 1537 + 5U * i, 0xA000 + i);
    assert_int_not_equal(read_at(rig, 1553, 0xA003), sum);
}

static void set_up_the_pias(Rig *rig)
{
    write_at(rig, 1566, PORT_B, 0x7F);
    write_at(rig, 1572, PORT_A, 0x5F);
    write_at(rig, 1580, CONTROL_A, 0x3E);
    write_at(rig, 1581, CONTROL_B, 0x3F);
    write_at(rig, 1589, 0xA7CE, 0x04);
    write_at(rig, 1590, 0xA7CF, 0x04);
    assert_false(mo5_deck_status(rig->machine).motor);
}

/* Reads port A, and writes it back 8 cycles later with other outputs. */
static void change_port_a(Rig *rig, uint64_t cycle, uint8_t from, uint8_t to)
{
    assert_int_equal(read_at(rig, cycle, PORT_A), from + DECK);
    write_at(rig, cycle + 8, PORT_A, to + DECK);
    assert_int_equal(mo5_place(rig->machine, 0).bank, to & 1);
}

static void clear_the_screen(Rig *rig)
{
    change_port_a(rig, 1803, 0x00, 0x01);
    change_port_a(rig, 2088, 0x01, 0x01);
    assert_int_equal(read_at(rig, 2281, PORT_A), 0x01 + DECK);
    write_at(rig, 2312, PORT_A, 0x0D + DECK);
    change_port_a(rig, 2560, 0x0D, 0x0D);
    assert_int_equal(read_at(rig, 26661, PORT_A), 0x0D + DECK);
    change_port_a(rig, 26690, 0x0D, 0x0C);
    assert_int_equal(read_at(rig, 50754, PORT_A), 0x0C + DECK);
    assert_int_equal(mo5_hardware(rig->machine).border, 6);
}

static void find_the_end_of_ram(Rig *rig)
{
    write_at(rig, 852200, 0x9FFF, 0x5A);
    assert_int_equal(read_at(rig, 852210, 0x9FFF), 0x5A);
    uint8_t complement = (uint8_t)~read_at(rig, 852276, 0xA000);
    write_at(rig, 852282, 0xA000, complement);
    assert_int_not_equal(read_at(rig, 852286, 0xA000), complement);
}

static void take_an_interrupt(Rig *rig, uint64_t cycle)
{
    assert_int_equal(read_at(rig, cycle, CONTROL_B), 0xBF);
    assert_true(mo5_hardware(rig->machine).irq);
    read_at(rig, cycle + 23, PORT_B);
    assert_false(mo5_hardware(rig->machine).irq);
    assert_false(mo5_hardware(rig->machine).firq);
    assert_int_equal(mo5_peek(rig->machine, CONTROL_B), 0x3F);
}

static void scan_the_keys(Rig *rig, uint64_t cycle)
{
    for (int number = 0x72; number >= 0; number -= 2, cycle += 20) {
        write_at(rig, cycle, PORT_B, (uint8_t)number);
        assert_int_equal(read_at(rig, cycle + 5, PORT_B), number + 0x80);
    }
}

static void from_reset_to_the_prompt(void **state)
{
    Rig *rig = *state;
    /* Either of these would make it a warm start. */
    assert_int_not_equal(mo5_peek(rig->machine, 0x2200), 0xA5);
    assert_int_not_equal(mo5_peek(rig->machine, 0x20FE), 0xA5);

    look_for_a_floppy_controller(rig);
    set_up_the_pias(rig);
    clear_the_screen(rig);
    find_the_end_of_ram(rig);
    for (uint64_t cycle = 857103; cycle < 946000; cycle += 1000) {
        change_port_a(rig, cycle, 0x0C, 0x0D);
        change_port_a(rig, cycle + 500, 0x0D, 0x0C);
    }
    take_an_interrupt(rig, 946695);
    change_port_a(rig, 950642, 0x0C, 0x0D);
    assert_false(mo5_ready(rig->machine));
    scan_the_keys(rig, 953830);
    assert_true(mo5_ready(rig->machine));

    for (uint64_t frame = 49; frame < 57; frame++) {
        uint64_t start = frame * MO5_FRAME_CYCLES;
        take_an_interrupt(rig, start + 100);
        if (frame % 4 == 0)
            change_port_a(rig, start + 200, 0x0D, 0x0D);
        scan_the_keys(rig, start + 1000);
        assert_false(mo5_hardware(rig->machine).irq);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {RIG_TEST(from_reset_to_the_prompt)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
