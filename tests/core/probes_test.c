/* The probes of tests/vectors/probes: small monitors that write what they find into RAM. */
#include "tests/core/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/core/codec.h"

enum { DONE_FLAG = 0x2FFF, DONE = 0xA5, MOST_WORDS = 4, WINDOW_PIXELS = 320 * 200 };

typedef struct Probe {
    Rig *rig;
    uint8_t sticks[2];
    bool has_run;
    unsigned checks;
} Probe;

static unsigned number(const char *text, int base)
{
    return (unsigned)strtoul(text, NULL, base);
}

static void hold_stick(Probe *probe, unsigned stick, const char *what)
{
    static const char *const names[] = {"up", "down", "left", "right", "fire"};
    for (unsigned bit = 0; bit < sizeof names / sizeof *names; bit++)
        probe->sticks[stick] |= (uint8_t)((strcmp(what, names[bit]) == 0) << bit);
    mo5_send(probe->rig->machine, &(Mo5Input){.kind = MO5_INPUT_JOYSTICK,
                                              .stick = (uint8_t)stick,
                                              .held = probe->sticks[stick]});
}

static void run_to_the_end(Probe *probe)
{
    Mo5 *machine = probe->rig->machine;
    if (!probe->has_run)
        assert_int_equal(mo5_run(machine, 3 * MO5_CLOCK_HZ), MO5_STOP_TIME);
    probe->has_run = true;
    probe->checks++;
    assert_int_equal(mo5_peek(machine, DONE_FLAG), DONE);
}

/* `wanted` is bytes in hexadecimal, or a range LOW-HIGH of them. */
static void check_memory(const Mo5 *machine, unsigned address, const char *wanted)
{
    char got[64] = "";
    size_t digits = strcspn(wanted, "-");
    for (size_t i = 0; i < digits / 2; i++)
        (void)snprintf(got + 2 * i, 3, "%02X", mo5_peek(machine, (uint16_t)(address + i)));
    const char *highest = wanted[digits] ? wanted + digits + 1 : wanted;
    if (strncmp(got, wanted, digits) < 0 || strncmp(got, highest, digits) > 0)
        fail_msg("at %04X: got %s, wanted %s", address, got, wanted);
}

static void check_window(const Mo5Frame *frame, unsigned numbers_sum, unsigned rgb_sum)
{
    uint8_t *numbers = test_malloc(WINDOW_PIXELS), *rgb = test_malloc(3 * WINDOW_PIXELS);
    for (size_t i = 0; i < WINDOW_PIXELS; i++) {
        numbers[i] = frame->pixels[MO5_BORDER_HEIGHT + i / 320][MO5_BORDER_WIDTH + i % 320];
        for (size_t gun = 0; gun < 3; gun++)
            rgb[3 * i + gun] = (uint8_t)(mo5_palette[numbers[i]] >> (16 - 8 * gun));
    }
    assert_int_equal(codec_checksum(numbers, WINDOW_PIXELS), numbers_sum);
    assert_int_equal(codec_checksum(rgb, 3 * WINDOW_PIXELS), rgb_sum);
    test_free(numbers);
    test_free(rgb);
}

static void check_border(const Mo5Frame *frame, unsigned colour)
{
    for (unsigned y = 0; y < MO5_FRAME_HEIGHT; y++) {
        for (unsigned x = 0; x < MO5_FRAME_WIDTH; x++) {
            if (x - MO5_BORDER_WIDTH >= 320 || y - MO5_BORDER_HEIGHT >= 200)
                assert_int_equal(frame->pixels[y][x], colour);
        }
    }
}

static void obey(Probe *probe, char words[MOST_WORDS][32])
{
    Rig *rig = probe->rig;
    if (strcmp(words[0], "key") == 0) {
        mo5_send(rig->machine,
                 &(Mo5Input){.kind = MO5_INPUT_KEY, .key = number(words[1], 16), .down = true});
    } else if (strcmp(words[0], "joy") == 0) {
        hold_stick(probe, number(words[1], 10), words[2]);
    } else if (strcmp(words[0], "pen") == 0) {
        mo5_send(rig->machine, &(Mo5Input){.kind = MO5_INPUT_PEN,
                                           .x = (int16_t)number(words[1], 10),
                                           .y = (int16_t)number(words[2], 10),
                                           .down = strcmp(words[3], "down") == 0});
    } else if (strcmp(words[0], "at") == 0) {
        run_to_the_end(probe);
        if (strcmp(words[3], "*") != 0)
            check_memory(rig->machine, number(words[1], 16), words[3]);
    } else if (strcmp(words[0], "window") == 0) {
        run_to_the_end(probe);
        check_window(&rig->frame, number(words[1], 16), number(words[2], 16));
    } else {
        assert_string_equal(words[0], "border");
        run_to_the_end(probe);
        check_border(&rig->frame, number(words[1], 10));
    }
}

static void run_probe(Rig *rig, const char *name)
{
    uint8_t memory[0x10000];
    memset(memory, 0xFF, sizeof memory);
    rig_read_probe(name, memory);
    mo5_power_on(rig->machine, &(Mo5Config){.rom = memory + MO5_ROM_START, .no_printer = true});
    rig_connect(rig, 0);

    char line[256];
    (void)snprintf(line, sizeof line, "tests/vectors/probes/%s.txt", name);
    FILE *file = fopen(line, "r");
    assert_non_null(file);
    Probe probe = {.rig = rig};
    while (fgets(line, sizeof line, file)) {
        char words[MOST_WORDS][32] = {""};
        if (sscanf(line, "%31s %31s %31s %31s", words[0], words[1], words[2], words[3]) > 0 &&
            words[0][0] != '#')
            obey(&probe, words);
    }
    assert_int_equal(fclose(file), 0);
    assert_true(probe.checks > 0);
}

/* The speed workloads count their passes, and other emulators agree on ten seconds of them. */
static void run_workload(Rig *rig, const char *name, unsigned passes)
{
    uint8_t memory[0x10000] = {0};
    rig_read_probe(name, memory);
    rig_set_up_pia(rig);
    rig_start(rig, memory + RIG_PROGRAM, 0x100);
    mo5_run(rig->machine, 10 * MO5_CLOCK_HZ);
    assert_in_range(mo5_peek(rig->machine, 0x3002) << 8 | mo5_peek(rig->machine, 0x3003),
                    passes - 1, passes + 1);
}

#define PROBE(name) \
    static void probe_##name(void **state) \
    { \
        run_probe(*state, #name); \
    }

PROBE(frame)
PROBE(irqpos)
PROBE(pia)
PROBE(memory)
PROBE(screen)
PROBE(keyboard)
PROBE(joystick)
PROBE(counter)
PROBE(lightpen)

static void workload_alu(void **state)
{
    run_workload(*state, "bench-alu", 375);
}

static void workload_fill(void **state)
{
    run_workload(*state, "bench-fill", 92);
}

static void workload_dac(void **state)
{
    run_workload(*state, "bench-dac", 1215);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(probe_frame),    RIG_TEST(probe_irqpos),  RIG_TEST(probe_pia),
        RIG_TEST(probe_memory),   RIG_TEST(probe_screen),  RIG_TEST(probe_keyboard),
        RIG_TEST(probe_joystick), RIG_TEST(probe_counter), RIG_TEST(probe_lightpen),
        RIG_TEST(workload_alu),   RIG_TEST(workload_fill), RIG_TEST(workload_dac),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
