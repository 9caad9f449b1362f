/* Saved states and snapshots, and the machine under seeded random programs and cartridges. */
#include "tests/core/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/core/codec.h"
#include "emu/core/mo5_state.h"

enum {
    RATE = 44100,
    EPISODE_CYCLES = 150,
    EPISODES = 1200,
    EDGE_COUNT = 400,
    SMALL_PART = 2000, /* of a state, which holds all but the memories */
};

typedef struct Bytes {
    size_t size;
    uint8_t bytes[MO5_STATE_MAX_SIZE];
} Bytes;

static Bytes *saved(const Mo5 *machine)
{
    Bytes *state = test_malloc(sizeof *state);
    state->size = mo5_save_state(machine, state->bytes, sizeof state->bytes);
    assert_in_range(state->size, 1, sizeof state->bytes);
    return state;
}

/* Frees the state. */
static void assert_is_in_state(const Mo5 *machine, Bytes *wanted)
{
    Bytes *got = saved(machine);
    assert_int_equal(got->size, wanted->size);
    for (size_t i = 0; memcmp(got->bytes, wanted->bytes, got->size) != 0; i++) {
        if (got->bytes[i] != wanted->bytes[i])
            fail_msg("the states differ from byte %zu", i);
    }
    test_free(got);
    test_free(wanted);
}

/* ---- A random life ---- */

/* Random bytes, among which many instructions reach for the devices and the screen. */
static void make_noise(uint8_t *bytes, size_t size, uint64_t *seed)
{
    static const uint16_t targets[] = {PORT_A, PORT_A, PORT_B, CONTROL_A, CONTROL_B, EXTENSION,
                                       DAC,    DAC,    0xA7CF, 0xA7E1,    0xA7E3,    0xA7E4,
                                       0xA7CC, 0xBFFD, 0xBFFE, 0xC000};
    static const uint8_t accesses[] = {0xB7, 0xF7, 0xFD, 0xBB, 0xF8, 0x7C, 0xF3, 0xBF};
    for (size_t at = 0; at < size;) {
        uint32_t choice = rig_random(seed);
        uint16_t target = choice & 0x10 ? targets[choice & 15] : (uint16_t)(choice >> 19);
        if ((choice & 0xE0) != 0 && at + 3 <= size) {
            bytes[at++] = accesses[choice >> 8 & 7];
            bytes[at++] = (uint8_t)(target >> 8);
            bytes[at++] = (uint8_t)target;
        } else {
            bytes[at++] = (uint8_t)(choice >> 16);
        }
    }
}

typedef enum Treatment { UNBROKEN, SAVED, REWOUND, STEPPED_AND_WATCHED } Treatment;

typedef struct Life {
    Rig *rig;
    uint64_t seed, cuts;
    uint64_t edges[EDGE_COUNT];
    DeckMode mode;
} Life;

static void insert_tape(Life *life)
{
    mo5_insert_tape(life->rig->machine, &(DeckTape){life->edges, EDGE_COUNT, 0}, life->mode);
}

static void be_born(Life *life)
{
    enum { SIZE = MO5_ROM_SIZE + MO5_CARTRIDGE_MAX_SIZE + 0x8000 };
    uint8_t *noise = test_malloc(SIZE);
    make_noise(noise, SIZE, &life->seed);
    mo5_power_on(life->rig->machine,
                 &(Mo5Config){.rom = noise,
                              .cartridge = noise + MO5_ROM_SIZE,
                              .cartridge_size = rig_random(&life->seed) % MO5_CARTRIDGE_MAX_SIZE});
    rig_put(life->rig, 0x2000, noise + SIZE - 0x8000, 0x8000);
    test_free(noise);

    for (size_t i = 0; i < EDGE_COUNT; i++)
        life->edges[i] = (i ? life->edges[i - 1] : 0) + rig_random(&life->seed) % 900;
    life->mode = (DeckMode)(rig_random(&life->seed) % 3);
    insert_tape(life);
    rig_connect(life->rig, RATE);
}

/* The user does something, now or a little later, and the program starts afresh somewhere. */
static void begin_episode(Life *life)
{
    Mo5 *machine = life->rig->machine;
    uint32_t choice = rig_random(&life->seed);
    Mo5Input input = {.cycle = mo5_cycle(machine) + rig_random(&life->seed) % 2000,
                      .kind = choice % 31 ? choice % 3 : MO5_INPUT_RESET,
                      .key = choice % MO5_KEY_COUNT,
                      .down = choice >> 8 & 1,
                      .stick = choice >> 9 & 1,
                      .held = (uint8_t)(choice >> 10),
                      .x = (int16_t)(choice % 331),
                      .y = (int16_t)(choice % 211)};
    assert_true(mo5_send(machine, &input));
    M6809Registers registers = mo5_registers(machine);
    registers.pc = (uint16_t)rig_random(&life->seed);
    registers.cc = (uint8_t)(choice >> 24);
    mo5_set_registers(machine, &registers);
}

static void run_past_stops(Mo5 *machine, uint64_t until)
{
    while (mo5_run(machine, until) != MO5_STOP_TIME) {
    }
}

static void reconnect(Rig *rig)
{
    Rig *before = test_malloc(sizeof *before);
    *before = *rig;
    rig_connect(rig, RATE);
    *rig = *before;
    test_free(before);
}

static void move_to_a_new_machine(Life *life)
{
    Rig *rig = life->rig;
    Bytes *state = saved(rig->machine);
    mo5_destroy(rig->machine);
    rig->machine = mo5_create(&(Mo5Config){.rom = rig->rom, .no_printer = true});
    reconnect(rig);
    insert_tape(life);
    assert_int_equal(mo5_load_state(rig->machine, state->bytes, state->size), MO5_STATE_OK);
    test_free(state);
}

static void stray_and_come_back(Life *life)
{
    Rig *rig = life->rig;
    Bytes *snapshot = test_malloc(sizeof *snapshot);
    snapshot->size = mo5_snapshot(rig->machine, snapshot->bytes, sizeof snapshot->bytes);
    mo5_connect(rig->machine, NULL);
    mo5_write(rig->machine, EXTENSION, 0x0C);
    rig_jump(rig, 0x3000);
    run_past_stops(rig->machine, mo5_cycle(rig->machine) + 3000);
    reconnect(rig);
    assert_int_equal(mo5_restore(rig->machine, snapshot->bytes, snapshot->size), MO5_STATE_OK);
    test_free(snapshot);
}

static bool stop_at_instruction(void *context, const M6809Registers *registers, uint64_t cycle)
{
    (void)context;
    return (registers->pc + cycle) % 5 == 0;
}

static bool stop_at_access(void *context, const Mo5Access *access)
{
    (void)context;
    return access->value % 3 == 0;
}

static void live(Rig *rig, uint64_t seed, Treatment treatment)
{
    Life life = {.rig = rig, .seed = seed, .cuts = ~seed};
    be_born(&life);
    if (treatment == STEPPED_AND_WATCHED) {
        mo5_watch(rig->machine, 0, UINT16_MAX, MO5_WATCH_ALL);
        mo5_observe(rig->machine,
                    &(Mo5Observer){.instruction = stop_at_instruction, .access = stop_at_access});
    }
    for (uint64_t start = 0; start < EPISODES * EPISODE_CYCLES; start += EPISODE_CYCLES) {
        begin_episode(&life);
        if ((treatment == SAVED || treatment == REWOUND) && rig_random(&life.cuts) % 60 == 0) {
            run_past_stops(rig->machine, start + rig_random(&life.cuts) % 100);
            (treatment == SAVED ? move_to_a_new_machine : stray_and_come_back)(&life);
        }
        run_past_stops(rig->machine, start + EPISODE_CYCLES);
    }
    mo5_observe(rig->machine, NULL);
    mo5_insert_tape(rig->machine, NULL, DECK_PATIENT);
}

static void compare_with_unbroken_lives(Rig *rig, Treatment treatment, uint64_t first_seed)
{
    for (uint64_t seed = first_seed; seed < first_seed + 12; seed++) {
        live(rig, seed, UNBROKEN);
        Bytes *state = saved(rig->machine);
        size_t size = rig->sample_count * sizeof *rig->samples, printed = rig->printed_count;
        uint32_t sound = codec_checksum((const uint8_t *)rig->samples, size);
        uint64_t pictures = rig->frame_hash, edges = rig->edge_count;
        assert_int_equal(rig->frame_count, 9);

        live(rig, seed, treatment);
        assert_is_in_state(rig->machine, state);
        assert_int_equal(rig->frame_hash, pictures);
        assert_int_equal(rig->sample_count * sizeof *rig->samples, size);
        assert_int_equal(codec_checksum((const uint8_t *)rig->samples, size), sound);
        assert_int_equal(rig->printed_count, printed);
        assert_int_equal(rig->edge_count, edges);
    }
}

static void saving_and_loading_at_random_moments_changes_nothing(void **state)
{
    compare_with_unbroken_lives(*state, SAVED, 100);
}

static void going_back_to_a_snapshot_changes_nothing(void **state)
{
    compare_with_unbroken_lives(*state, REWOUND, 200);
}

static void watching_and_stopping_everywhere_changes_nothing(void **state)
{
    compare_with_unbroken_lives(*state, STEPPED_AND_WATCHED, 300);
}

/* ---- Hard input ---- */

static void plain_random_bytes_run_as_programs_and_cartridges(void **state)
{
    Rig *rig = *state;
    uint8_t *bytes = test_malloc(MO5_CARTRIDGE_MAX_SIZE);
    for (uint64_t seed = 0, life = 0; life < 30; life++) {
        /* Some lives are mostly prefixes, which make instructions of any length. */
        for (size_t i = 0; i < MO5_CARTRIDGE_MAX_SIZE; i++)
            bytes[i] = life % 10 == 0 && i % 30000 ? 0x10 : (uint8_t)rig_random(&seed);
        mo5_power_on(rig->machine, &(Mo5Config){.rom = bytes,
                                                .cartridge = bytes,
                                                .cartridge_size = rig_random(&seed) % 65537});
        rig_put(rig, 0, bytes, 0xA000);
        rig_connect(rig, MO5_MAX_SAMPLE_RATE);
        for (int jump = 0; jump < 100; jump++) {
            rig_jump(rig, (uint16_t)rig_random(&seed));
            run_past_stops(rig->machine, mo5_cycle(rig->machine) + 1000);
        }
        assert_int_equal(rig->sample_count, mo5_cycle(rig->machine) * 192 / 1000);
    }
    test_free(bytes);
}

static void seal(Bytes *state)
{
    size_t end = state->size - 4;
    codec_number(&(Codec){.output = state->bytes + end}, codec_checksum(state->bytes, end), 4, 0);
}

static void a_bad_state_is_named_and_leaves_the_machine_alone(void **state)
{
    Rig *rig = *state;
    Bytes *bad = saved(rig->machine);
    live(rig, 1, UNBROKEN);
    Bytes *before = saved(rig->machine);

    assert_int_equal(mo5_load_state(rig->machine, bad->bytes, 0), MO5_STATE_NOT_A_STATE);
    assert_int_equal(mo5_load_state(rig->machine, rig->rom, 100), MO5_STATE_NOT_A_STATE);
    for (size_t size = 9; size < bad->size; size += size / 4)
        assert_int_equal(mo5_load_state(rig->machine, bad->bytes, size), MO5_STATE_CUT_SHORT);
    bad->bytes[bad->size] = 0;
    assert_int_equal(mo5_load_state(rig->machine, bad->bytes, bad->size + 1), MO5_STATE_DAMAGED);
    bad->bytes[50000] ^= 1;
    assert_int_equal(mo5_load_state(rig->machine, bad->bytes, bad->size), MO5_STATE_DAMAGED);
    bad->bytes[15] = 0xFF; /* the top of the cycle count */
    seal(bad);
    assert_int_equal(mo5_load_state(rig->machine, bad->bytes, bad->size), MO5_STATE_DAMAGED);
    bad->bytes[10] = MO5_STATE_VERSION + 1;
    assert_int_equal(mo5_load_state(rig->machine, bad->bytes, bad->size), MO5_STATE_TOO_NEW);

    assert_is_in_state(rig->machine, before);
    test_free(bad);
}

static void random_states_are_refused_or_run(void **state)
{
    Rig *rig = *state;
    live(rig, 2, UNBROKEN);
    Bytes *original = saved(rig->machine), *changed = test_malloc(sizeof *changed);
    unsigned accepted = 0;
    for (uint64_t seed = 0, round = 0; round < 200; round++) {
        *changed = *original;
        for (uint32_t count = 1 + rig_random(&seed) % 8; count > 0; count--) {
            uint32_t reach = round % 2 ? SMALL_PART : 150;
            changed->bytes[15 + rig_random(&seed) % reach] ^= (uint8_t)(1 << rig_random(&seed) % 8);
        }
        seal(changed);
        if (mo5_load_state(rig->machine, changed->bytes, changed->size) != MO5_STATE_OK)
            continue;
        accepted++;
        run_past_stops(rig->machine, mo5_cycle(rig->machine) + 21000);
    }
    assert_in_range(accepted, 20, 180);
    test_free(original);
    test_free(changed);
}

/* ---- Released versions ---- */

/*
 * version-1.state is the DAC workload after 1 s, on the rig's ROM with a cartridge of two banks,
 * with the key A down, $5A at $B000 of the extension's bank 2, and a joystick input due at 1.5 s.
 */
static void a_state_of_version_1_still_loads_and_runs(void **state)
{
    Rig *rig = *state;
    Bytes *sample = test_malloc(sizeof *sample);
    FILE *file = fopen("tests/core/version-1.state", "rb");
    assert_non_null(file);
    sample->size = fread(sample->bytes, 1, sizeof sample->bytes, file);
    assert_int_equal(fclose(file), 0);
    assert_int_equal(mo5_load_state(rig->machine, sample->bytes, sample->size), MO5_STATE_OK);
    test_free(sample);

    assert_in_range(mo5_cycle(rig->machine), MO5_CLOCK_HZ, MO5_CLOCK_HZ + 10);
    assert_int_equal(mo5_hardware(rig->machine).keys, UINT64_C(1) << 0x2D);
    assert_int_equal(mo5_hardware(rig->machine).cartridge_banks, 2);
    assert_int_equal(mo5_peek(rig->machine, 0xB000), 0x5A);
    assert_int_equal(mo5_peek(rig->machine, DAC) >> 6, 3);
    mo5_run(rig->machine, 10 * MO5_CLOCK_HZ);
    assert_int_equal(mo5_peek(rig->machine, DAC) >> 6, 2);
    assert_in_range(mo5_peek(rig->machine, 0x3002) << 8 | mo5_peek(rig->machine, 0x3003), 1214,
                    1216);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(saving_and_loading_at_random_moments_changes_nothing),
        RIG_TEST(going_back_to_a_snapshot_changes_nothing),
        RIG_TEST(watching_and_stopping_everywhere_changes_nothing),
        RIG_TEST(plain_random_bytes_run_as_programs_and_cartridges),
        RIG_TEST(a_bad_state_is_named_and_leaves_the_machine_alone),
        RIG_TEST(random_states_are_refused_or_run),
        RIG_TEST(a_state_of_version_1_still_loads_and_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
