/* The keys for a character, and typing at a machine that is not always listening. */
#include "tests/core/rig.h"

#include <stdio.h>
#include <string.h>

#include "emu/core/mo5_typist.h"

/*
 * Sweeps the keyboard as a monitor does, and notes each new key at ,U+ with bit 7 for SHIFT. After
 * `slow_key` it is busy for 15 cycles a turn, and turns the buzzer over meanwhile.
 */
static void start_slow_monitor(Rig *rig, uint8_t slow_key, uint16_t turns)
{
    const uint8_t high = (uint8_t)(turns >> 8), low = (uint8_t)turns;
    rig_set_up_pia(rig);
    rig_start(rig, BYTES(0xCE, 0x60, 0x00,       /*         LDU #$6000 */
                         0x86, 0x70,             /* sweep   LDA #SHIFT */
                         0xB7, 0xA7, 0xC1,       /*         STA port B */
                         0xF6, 0xA7, 0xC1,       /*         LDB port B */
                         0x53, 0xC4, 0x80,       /*         COMB; ANDB #$80 */
                         0x80, 0x02, 0x2B, 0x08, /* next    SUBA #2; BMI swept */
                         0xB7, 0xA7, 0xC1,       /*         STA port B */
                         0x7D, 0xA7, 0xC1,       /*         TST port B */
                         0x2B, 0xF4,             /*         BMI next */
                         0xB1, 0x30, 0x00,       /* swept   CMPA last */
                         0x27, 0xE4,             /*         BEQ sweep */
                         0xB7, 0x30, 0x00,       /*         STA last */
                         0x2B, 0xDF,             /*         BMI sweep */
                         0x44, 0xA7, 0xC4,       /*         LSRA; STA ,U */
                         0xEA, 0xC4, 0xE7, 0xC0, /*         ORB ,U; STB ,U+ */
                         0x81, slow_key,         /*         CMPA #slow_key */
                         0x26, 0xD4,             /*         BNE sweep */
                         0x8E, high, low,        /*         LDX #turns */
                         0x7C, 0xA7, 0xC1,       /* busy    INC port B */
                         0x30, 0x1F, 0x26, 0xF9, /*         LEAX -1,X; BNE busy */
                         0x20, 0xC8));           /*         BRA sweep */
}

/* It is busy for half a second after ENTREE. */
static void start_monitor(Rig *rig)
{
    start_slow_monitor(rig, MO5_KEY_ENTREE, 0x8000);
}

static void send_due(Rig *rig, Mo5Typist *typist)
{
    Mo5Input input;
    while (mo5_typist_poll(typist, rig->machine, &input))
        assert_true(mo5_send(rig->machine, &input));
}

static void finish(Rig *rig, Mo5Typist *typist)
{
    while (!mo5_typist_done(typist)) {
        assert_true(typist->due < 60 * MO5_CLOCK_HZ);
        mo5_run(rig->machine, typist->due);
        send_due(rig, typist);
    }
    assert_int_equal(mo5_hardware(rig->machine).keys, 0);
}

/* `wanted` is the names of the keys that the monitor sees, with ^ for SHIFT. */
static void check_typing(Rig *rig, const char *text, bool keep_case, const char *wanted)
{
    Mo5Typist typist;
    mo5_power_on(rig->machine, NULL);
    start_monitor(rig);
    mo5_typist_start(&typist, text, strlen(text), keep_case);
    finish(rig, &typist);

    char seen[512] = "";
    for (uint16_t at = 0x6000; at < mo5_registers(rig->machine).u; at++) {
        uint8_t note = mo5_peek(rig->machine, at);
        size_t length = strlen(seen);
        (void)snprintf(seen + length, sizeof seen - length, "%s%s%s", length ? " " : "",
                       note & 0x80 ? "^" : "", mo5_key_caps[note & 0x3F].name);
    }
    assert_string_equal(seen, wanted);
}

static void a_command_is_typed_with_its_shifts_and_double_letters(void **state)
{
    check_typing(*state, "loadm\"\",,R", false, "L O A D M ^2 ^2 , , R");
    check_typing(*state, "!\"#$%&'()=;:<>?^@-+*/.", false,
                 "^1 ^2 ^3 ^4 ^5 ^6 ^7 ^8 ^9 ^- ^+ ^* ^, ^. ^/ ^@ @ - + * / .");
}

static void no_key_is_lost_while_the_machine_is_busy(void **state)
{
    check_typing(*state, "A\r\nN\n\n(B", false, "A ENTREE N ENTREE ENTREE ^8 B");
}

static void a_doubled_key_is_seen_twice_whenever_the_machine_comes_back(void **state)
{
    Rig *rig = *state;
    for (uint16_t turns = 7000; turns < 7400; turns += 10) {
        Mo5Typist typist;
        mo5_power_on(rig->machine, NULL);
        start_slow_monitor(rig, MO5_KEY_N, turns);
        mo5_typist_start(&typist, "NNNN", 4, false);
        finish(rig, &typist);
        assert_int_equal(mo5_registers(rig->machine).u, 0x6004);
    }
}

static void accents_go_through_acc(void **state)
{
    check_typing(*state, "éèùçà", false, "ACC 6 ACC 7 ACC 8 ACC 9 ACC 0");
    check_typing(*state, "ê", false, "^SPACE ACC ^@ E ^SPACE");
}

static void small_letters_can_be_kept(void **state)
{
    check_typing(*state, "OnIï", true, "O ^SPACE N ^I ACC ^2 I ^SPACE");
}

static void what_cannot_be_typed_is_found_and_skipped(void **state)
{
    assert_int_equal(mo5_typist_check("é\tA", 4), 4);
    assert_int_equal(mo5_typist_check("AB[", 3), 2);
    assert_int_equal(mo5_typist_check("A€", 4), 1);
    assert_int_equal(mo5_typist_check("Aé", 2), 1);
    assert_int_equal(mo5_typist_check("A\0", 2), 1);
    check_typing(*state,
                 "A{€\xE9"
                 "B",
                 false, "A B");
}

static void control_codes_are_their_keys_or_cnt_with_a_letter(void **state)
{
    (void)state;
    Mo5Stroke strokes[MO5_MAX_STROKES];
    assert_int_equal(mo5_strokes_for(0x0C, false, strokes), 1);
    assert_int_equal(strokes[0].key, 0x33);
    assert_int_equal(mo5_strokes_for(0x03, false, strokes), 1);
    assert_int_equal(strokes[0].key, 0x32);
    assert_int_equal(strokes[0].modifier, 0x35);
    assert_int_equal(mo5_strokes_for(0x1B, false, strokes), 0);
    assert_int_equal(mo5_key_named("Basic"), 0x39);
    assert_int_equal(mo5_key_named("BASI"), MO5_KEY_NONE);
}

static void a_game_that_tests_one_key_is_typed_at_too(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    mo5_write(rig->machine, PORT_B, 2 * MO5_KEY_SPACE);
    rig_start(rig, BYTES(0x7D, 0xA7, 0xC1, 0x2B, 0xFB, 0x86, 0x01, 0x20, 0xF7)); /* A = 1 if down */
    Mo5Typist typist;
    mo5_typist_start(&typist, "X ", 2, false);
    finish(rig, &typist);
    assert_false(mo5_ready(rig->machine));
    assert_int_equal(mo5_registers(rig->machine).a, 1);
}

static void cancelling_at_any_moment_leaves_no_key_down(void **state)
{
    Rig *rig = *state;
    for (uint64_t moment = 0; moment < 120000; moment += 4000) {
        Mo5Typist typist;
        mo5_power_on(rig->machine, NULL);
        start_monitor(rig);
        mo5_typist_start(&typist, "((((", 4, false);
        for (send_due(rig, &typist); typist.due < moment; send_due(rig, &typist))
            mo5_run(rig->machine, typist.due);
        mo5_typist_cancel(&typist);
        finish(rig, &typist);
        assert_in_range(mo5_cycle(rig->machine), 0, moment + 60000);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_command_is_typed_with_its_shifts_and_double_letters),
        RIG_TEST(no_key_is_lost_while_the_machine_is_busy),
        RIG_TEST(a_doubled_key_is_seen_twice_whenever_the_machine_comes_back),
        RIG_TEST(accents_go_through_acc),
        RIG_TEST(small_letters_can_be_kept),
        RIG_TEST(what_cannot_be_typed_is_found_and_skipped),
        RIG_TEST(control_codes_are_their_keys_or_cnt_with_a_letter),
        RIG_TEST(a_game_that_tests_one_key_is_typed_at_too),
        RIG_TEST(cancelling_at_any_moment_leaves_no_key_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
