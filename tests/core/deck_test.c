/* The cassette deck, as a program sees it on PA7 and PA6. */
#include "tests/core/rig.h"

enum { MOTOR_ON = 0x36, MOTOR_OFF = 0x3E };

/* Three edges, a gap, and two more. */
static const uint64_t EDGES[] = {1000, 2000, 8000, 100000, 101000};

static Rig *with_tape(void **state, DeckMode mode)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    mo5_insert_tape(rig->machine, &(DeckTape){EDGES, sizeof EDGES / sizeof *EDGES, 150000}, mode);
    return rig;
}

static bool level_at(Rig *rig, uint64_t cycle)
{
    return rig_read_at(rig, cycle, PORT_A) >> 7;
}

static bool peek_at(Rig *rig, uint64_t cycle)
{
    rig_wait_until(rig, cycle);
    return mo5_peek(rig->machine, PORT_A) >> 7;
}

static void the_motor_moves_the_tape_and_a_stopped_deck_reads_high(void **state)
{
    Rig *rig = with_tape(state, DECK_MOTOR);
    rig_write_at(rig, 10000, CONTROL_A, MOTOR_ON);
    assert_true(level_at(rig, 10999));
    assert_false(peek_at(rig, 11020));
    rig_write_at(rig, 11500, CONTROL_A, MOTOR_OFF);
    assert_true(level_at(rig, 11600));
    assert_false(mo5_deck_status(rig->machine).playing);

    rig_write_at(rig, 50000, CONTROL_A, MOTOR_ON);
    assert_false(peek_at(rig, 50499));
    assert_true(peek_at(rig, 50500));
    assert_false(level_at(rig, 56500));
    DeckStatus status = mo5_deck_status(rig->machine);
    assert_true(status.motor && status.playing);
    assert_int_equal(status.position, 8001);
}

static void a_gap_reads_high_and_the_next_edge_is_not_lost(void **state)
{
    Rig *rig = with_tape(state, DECK_MOTOR);
    rig_write_at(rig, 100, CONTROL_A, MOTOR_ON);
    assert_false(level_at(rig, 100 + 9000));
    assert_true(level_at(rig, 100 + 99999));
    assert_false(level_at(rig, 100 + 100500));
    assert_true(level_at(rig, 1000000));
    DeckStatus status = mo5_deck_status(rig->machine);
    assert_false(status.playing);
    assert_int_equal(status.position, 150000);

    mo5_wind_tape(rig->machine, 0);
    assert_false(level_at(rig, 1001500));
}

static void a_patient_deck_waits_for_the_program_to_listen(void **state)
{
    Rig *rig = with_tape(state, DECK_PATIENT);
    rig_write_at(rig, 100, CONTROL_A, MOTOR_ON);
    assert_true(peek_at(rig, 300000));
    assert_true(level_at(rig, 600000));
    assert_int_equal(mo5_deck_status(rig->machine).position, 1);
    assert_false(level_at(rig, 601000));
    rig_wait_until(rig, 900000);
    assert_int_equal(mo5_deck_status(rig->machine).position, 1000 + DECK_PATIENCE);
}

static void a_free_running_deck_ignores_the_motor_once_started(void **state)
{
    Rig *rig = with_tape(state, DECK_FREE_RUNNING);
    rig_write_at(rig, 50000, CONTROL_A, MOTOR_ON);
    rig_write_at(rig, 50100, CONTROL_A, MOTOR_OFF);
    assert_false(level_at(rig, 51500));
    assert_true(level_at(rig, 100000));
    assert_false(level_at(rig, 150500));
    assert_true(mo5_deck_status(rig->machine).playing);
}

static void a_tape_can_last_longer_than_32_bits_of_microseconds(void **state)
{
    static const uint64_t edges[] = {5400000000, 5400001000};
    Rig *rig = with_tape(state, DECK_MOTOR);
    mo5_insert_tape(rig->machine, &(DeckTape){edges, 2, 0}, DECK_MOTOR);
    mo5_wind_tape(rig->machine, edges[0] - 500);
    rig_write_at(rig, 100, CONTROL_A, MOTOR_ON);
    assert_true(level_at(rig, 500));
    assert_false(level_at(rig, 600));
    assert_true(level_at(rig, 1600));
}

static void a_recording_counts_only_the_time_that_the_motor_runs(void **state)
{
    Rig *rig = *state;
    rig_connect(rig, 0);
    rig_set_up_pia(rig);
    rig_write_at(rig, 100, PORT_A, 0x40);
    rig_write_at(rig, 1000, CONTROL_A, MOTOR_ON);
    assert_true(level_at(rig, 1100)); /* an empty deck is still a deck */
    rig_write_at(rig, 1500, PORT_A, 0x00);
    rig_write_at(rig, 1600, PORT_A, 0x01);
    rig_write_at(rig, 2000, CONTROL_A, MOTOR_OFF);
    rig_write_at(rig, 9000, CONTROL_A, MOTOR_ON);
    rig_write_at(rig, 9833, PORT_A, 0x40);
    assert_int_equal(rig->edge_count, 2);
    assert_int_equal(rig->edges[0], 500);
    assert_int_equal(rig->edges[1], 1833);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_motor_moves_the_tape_and_a_stopped_deck_reads_high),
        RIG_TEST(a_gap_reads_high_and_the_next_edge_is_not_lost),
        RIG_TEST(a_patient_deck_waits_for_the_program_to_listen),
        RIG_TEST(a_free_running_deck_ignores_the_motor_once_started),
        RIG_TEST(a_tape_can_last_longer_than_32_bits_of_microseconds),
        RIG_TEST(a_recording_counts_only_the_time_that_the_motor_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
