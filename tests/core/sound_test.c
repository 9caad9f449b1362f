/* The sound: levels, pitch, aliasing and drift. */
#include "tests/core/rig.h"

#include <math.h>

enum { RATE = 44100, WINDOW = 4410 }; /* a tenth of a second, so lines 10 Hz apart */

static Rig *sounding(void **state, uint32_t rate)
{
    Rig *rig = *state;
    mo5_power_on(rig->machine, NULL);
    rig_set_up_pia(rig);
    rig_set_up_dac(rig);
    rig_connect(rig, rate);
    return rig;
}

/* A square wave on the whole DAC. Its half period is 12 cycles and 5 for each turn. */
static void start_square_wave(Rig *rig, uint8_t turns)
{
    rig_start(rig, BYTES(0x43,             /* COMA */
                         0xB7, 0xA7, 0xCD, /* STA the DAC */
                         0xC6, turns,      /* LDB */
                         0x5A, 0x26, 0xFD, /* DECB; BNE */
                         0x20, 0xF5));
}

/* The amplitude at one frequency in the last samples, through a Blackman window. */
static double amplitude_at(const Rig *rig, double hertz)
{
    const int16_t *samples = rig->samples + rig->sample_count - WINDOW;
    double real = 0, imaginary = 0;
    for (int i = 0; i < WINDOW; i++) {
        double turn = 2 * M_PI * i / WINDOW, angle = 2 * M_PI * hertz * i / RATE;
        double value = samples[i] * (0.42 - 0.5 * cos(turn) + 0.08 * cos(2 * turn));
        real += value * cos(angle);
        imaginary += value * sin(angle);
    }
    return 2 * hypot(real, imaginary) / (0.42 * WINDOW);
}

static void harmonics_are_kept_and_do_not_fold_back(void **state)
{
    const double fundamental = 4 / M_PI * 126 * 128 / 2; /* of an ideal square wave */
    const uint8_t turns[] = {1, 5, 13, 40};
    for (size_t i = 0; i < sizeof turns; i++) {
        Rig *rig = sounding(state, RATE);
        start_square_wave(rig, turns[i]);
        mo5_run(rig->machine, 300000);
        double pitch = 1e6 / (2 * (12 + 5 * turns[i]));
        for (int harmonic = 1; harmonic < 60; harmonic += 2) {
            double hertz = harmonic * pitch, folded = fabs(remainder(hertz, RATE));
            double heard = amplitude_at(rig, folded);
            bool on_a_harmonic = fabs(remainder(folded - pitch, 2 * pitch)) < 40;
            if (hertz < 15000 && fabs(heard * harmonic / fundamental - 1) > 0.02)
                fail_msg("%.0f Hz has an amplitude of %.0f", hertz, heard);
            if (hertz > RATE / 2.0 && !on_a_harmonic && heard > fundamental / 1000)
                fail_msg("%.0f Hz folds back to %.0f Hz above -60 dB: %.1f", hertz, folded, heard);
        }
    }
}

static void the_number_of_samples_follows_the_clock_exactly(void **state)
{
    const uint32_t rates[] = {MO5_MIN_SAMPLE_RATE, 44100, 47999, MO5_MAX_SAMPLE_RATE};
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        Rig *rig = sounding(state, rates[i]);
        start_square_wave(rig, 7);
        for (int run = 0; run < 100; run++) {
            mo5_run(rig->machine, mo5_cycle(rig->machine) + rig_random(&seed) % 50000);
            assert_int_equal(rig->sample_count, mo5_cycle(rig->machine) * rates[i] / MO5_CLOCK_HZ);
        }
    }
}

/* How far the sound jumps at a write, which is made after half a second of rest. */
static int jump_for(Rig *rig, uint16_t address, uint8_t value)
{
    rig_wait_until(rig, mo5_cycle(rig->machine) + 500000);
    assert_int_equal(rig->samples[rig->sample_count - 1], 0);
    size_t start = rig->sample_count;
    mo5_write(rig->machine, address, value);
    rig_wait_until(rig, mo5_cycle(rig->machine) + 1000);
    return rig->samples[start + 32];
}

static void buzzer_and_dac_add_up_and_any_steady_level_is_silence(void **state)
{
    Rig *rig = sounding(state, RATE);
    int dac = jump_for(rig, DAC, 63), buzzer = jump_for(rig, PORT_B, 0x01);
    assert_in_range(dac, 15000, 16200);
    assert_in_range(2 * buzzer, dac - 100, dac + 100);
    assert_int_equal(jump_for(rig, PORT_B, 0x73), 0); /* another key, the same buzzer */
    assert_in_range(-3 * jump_for(rig, DAC, 42), dac - 200, dac + 200);
}

/* With a period of 64 cycles, a second holds a whole number of them. */
static void a_tone_is_the_same_sample_for_sample_many_seconds_later(void **state)
{
    Rig *rig = sounding(state, RATE);
    start_square_wave(rig, 4);
    mo5_run(rig->machine, 21 * MO5_CLOCK_HZ);
    assert_true(amplitude_at(rig, 15625) > 5000);
    assert_memory_equal(rig->samples + RATE, rig->samples + 20 * RATE, WINDOW * sizeof(int16_t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(harmonics_are_kept_and_do_not_fold_back),
        RIG_TEST(the_number_of_samples_follows_the_clock_exactly),
        RIG_TEST(buzzer_and_dac_add_up_and_any_steady_level_is_silence),
        RIG_TEST(a_tone_is_the_same_sample_for_sample_many_seconds_later),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
