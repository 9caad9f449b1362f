/* Sets of MO5 keys, in which bit n stands for key n. */
#ifndef MO5KIT_EMU_HOST_KEYS_H
#define MO5KIT_EMU_HOST_KEYS_H

#include "emu/core/mo5_debug.h"

typedef uint64_t KeySet;
#define ALL_KEYS ((UINT64_C(1) << MO5_KEY_COUNT) - 1)

/* Empty for MO5_KEY_NONE. */
static inline KeySet key_set_of(Mo5Key key)
{
    return (UINT64_C(1) << key) & ALL_KEYS;
}

/* Goes from one set of held keys to another. Other keys, which someone else may hold, stay. */
static inline void keys_change(Mo5 *machine, KeySet from, KeySet to)
{
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++)
        if (((from ^ to) & key_set_of(key)) != 0)
            mo5_send(machine, &(Mo5Input){.kind = MO5_INPUT_KEY,
                                          .key = key,
                                          .down = (to & key_set_of(key)) != 0});
}

/* Whether a key was tested in the last frame, which whatever reads a tape has no time for. */
static inline bool keys_are_in_use(const Mo5 *machine)
{
    return mo5_cycle(machine) - mo5_key_tested_at(machine, MO5_KEY_NONE) <= MO5_FRAME_CYCLES;
}

#endif
