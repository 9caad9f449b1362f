/* The 6821 against its data sheet. */
#include "tests/core/rig.h"

static Pia6821 pia_with(PiaSideName name, uint8_t control)
{
    Pia6821 pia = {0};
    pia_reset(&pia);
    pia_write_control(&pia.sides[name], control);
    return pia;
}

static void a_port_mixes_its_outputs_with_its_pins(void **state)
{
    (void)state;
    Pia6821 pia = pia_with(PIA_A, 0x00);
    pia_write_port(&pia, PIA_A, 0x0F);
    assert_int_equal(pia_read_port(&pia, PIA_A, 0xAA), 0x0F);
    pia_write_control(&pia.sides[PIA_A], 0x04);
    pia_write_port(&pia, PIA_A, 0x55);
    assert_int_equal(pia_read_port(&pia, PIA_A, 0xAA), 0xA5);
    pia_reset(&pia);
    assert_int_equal(pia_read_port(&pia, PIA_A, 0xAA), 0x00);
    assert_int_equal(pia.sides[PIA_A].output, 0);
}

static void c1_sets_its_flag_on_the_chosen_edge_only(void **state)
{
    (void)state;
    for (uint8_t rising = 0; rising <= 2; rising += 2) {
        Pia6821 pia = pia_with(PIA_B, 0x04 | rising);
        PiaSide *side = &pia.sides[PIA_B];
        pia_set_c1(side, true);
        assert_int_equal(side->control & 0x80, rising ? 0x80 : 0);
        pia_read_port(&pia, PIA_B, 0);
        pia_set_c1(side, true);
        assert_int_equal(side->control & 0x80, 0);
        pia_set_c1(side, false);
        assert_int_equal(side->control & 0x80, rising ? 0 : 0x80);
    }
}

static void only_reading_that_sides_data_clears_a_flag(void **state)
{
    (void)state;
    Pia6821 pia = pia_with(PIA_B, 0x02);
    PiaSide *side = &pia.sides[PIA_B];
    pia_set_c1(side, true);
    assert_false(pia_interrupt(side));
    pia_read_port(&pia, PIA_B, 0); /* the direction register */
    pia_write_control(side, 0x07);
    assert_true(pia_interrupt(side));
    pia_write_port(&pia, PIA_B, 0);
    pia_peek_port(side, 0);
    pia_write_control(&pia.sides[PIA_A], 0xC4);
    pia_read_port(&pia, PIA_A, 0);
    assert_int_equal(side->control, 0x87);
    pia_read_port(&pia, PIA_B, 0);
    assert_int_equal(side->control, 0x07);
    assert_false(pia_interrupt(side));
}

static void c2_interrupts_only_as_an_input(void **state)
{
    (void)state;
    Pia6821 pia = pia_with(PIA_A, 0x04);
    PiaSide *side = &pia.sides[PIA_A];
    pia_set_c2(side, true);
    assert_int_equal(side->control, 0x04);
    pia_set_c2(side, false);
    assert_int_equal(side->control, 0x44);
    assert_false(pia_interrupt(side));
    pia_write_control(side, 0x1C);
    assert_true(pia_interrupt(side));
    pia_read_port(&pia, PIA_A, 0);
    pia_set_c2(side, true);
    assert_int_equal(side->control, 0x5C);

    pia_write_control(side, 0x3C);
    pia_set_c2(side, false);
    pia_set_c2(side, true);
    assert_int_equal(side->control, 0x3C);
    assert_false(pia_interrupt(side));
}

static void a_manual_c2_follows_bit_3_alone(void **state)
{
    (void)state;
    Pia6821 pia = pia_with(PIA_A, 0x36);
    PiaSide *side = &pia.sides[PIA_A];
    pia_set_c1(side, true);
    pia_end_strobe(side);
    assert_false(side->c2_out);
    pia_write_control(side, 0x3E);
    pia_read_port(&pia, PIA_A, 0);
    assert_true(side->c2_out);
}

static void touch_port(Pia6821 *pia, PiaSideName name, bool write)
{
    if (write)
        pia_write_port(pia, name, 0);
    else
        pia_read_port(pia, name, 0);
}

static void a_strobes_on_a_read_and_b_on_a_write(void **state)
{
    (void)state;
    for (PiaSideName name = PIA_A; name <= PIA_B; name++) {
        for (int pulse = 0; pulse <= 1; pulse++) {
            Pia6821 pia = pia_with(name, pulse ? 0x2E : 0x26);
            PiaSide *side = &pia.sides[name];
            touch_port(&pia, name, name == PIA_A);
            assert_true(side->c2_out);
            touch_port(&pia, name, name == PIA_B);
            assert_false(side->c2_out);
            pia_end_strobe(side);
            assert_int_equal(side->c2_out, pulse);
            pia_set_c1(side, true);
            assert_true(side->c2_out);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_port_mixes_its_outputs_with_its_pins),
        cmocka_unit_test(c1_sets_its_flag_on_the_chosen_edge_only),
        cmocka_unit_test(only_reading_that_sides_data_clears_a_flag),
        cmocka_unit_test(c2_interrupts_only_as_an_input),
        cmocka_unit_test(a_manual_c2_follows_bit_3_alone),
        cmocka_unit_test(a_strobes_on_a_read_and_b_on_a_write),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
