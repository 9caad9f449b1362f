/*
 * Saved states. A real one is mostly memory and ends with a checksum, which a fuzzer would never
 * get past, so the input is also laid over the start of a snapshot, which has the same fields.
 */
#include <stdlib.h>
#include <string.h>

#include "emu/core/mo5_debug.h"
#include "emu/core/mo5_state.h"
#include "tests/fuzz/fuzz.h"

static void ignore_frame(void *context, const Mo5Frame *frame)
{
    (void)context;
    (void)frame;
}

static void ignore_samples(void *context, const int16_t *samples, size_t count)
{
    (void)context;
    (void)samples;
    (void)count;
}

/* Whatever has been accepted must run, and give a snapshot that is accepted in its turn. */
static void run_on(Mo5 *machine, uint8_t *scratch)
{
    uint64_t until = mo5_cycle(machine) + 3000;
    while (mo5_run(machine, until) != MO5_STOP_TIME) {
    }
    size_t size = mo5_snapshot(machine, scratch, MO5_STATE_MAX_SIZE);
    if (until < UINT64_C(1) << 57 && mo5_restore(machine, scratch, size) != MO5_STATE_OK)
        abort();
}

static void try_overlay(Mo5 *machine, uint8_t *scratch, const uint8_t *data, size_t size)
{
    size_t length = mo5_snapshot(machine, scratch, MO5_STATE_MAX_SIZE);
    for (size_t i = 0; i < size && i < length; i++)
        scratch[i] ^= data[i];
    if (mo5_restore(machine, scratch, length) == MO5_STATE_OK)
        run_on(machine, scratch);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint64_t edges[] = {0, 400, 800, 50000};
    uint8_t *scratch = calloc(1, MO5_STATE_MAX_SIZE);
    if (!scratch)
        abort();
    if (size > 0)
        memcpy(scratch, data, size < MO5_ROM_SIZE ? size : MO5_ROM_SIZE);
    Mo5 *machine = mo5_create(&(Mo5Config){.rom = scratch});
    if (!machine)
        abort();
    mo5_insert_tape(machine, &(DeckTape){edges, sizeof edges / sizeof *edges, 0},
                    (DeckMode)(size % 3));
    /* Switching the sound on takes longer than all the rest. */
    mo5_connect(machine, &(Mo5Outputs){.frame = ignore_frame,
                                       .samples = size % 16 == 0 ? ignore_samples : NULL,
                                       .sample_rate = MO5_MAX_SAMPLE_RATE});

    if (mo5_load_state(machine, data, size) == MO5_STATE_OK)
        run_on(machine, scratch);
    else
        try_overlay(machine, scratch, data, size);
    mo5_destroy(machine);
    free(scratch);
    return 0;
}
