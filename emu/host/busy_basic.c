#include "emu/host/busy_basic.h"

#include <stdlib.h>

enum {
    LOOK_CYCLES = MO5_FRAME_CYCLES - MO5_LINE_CYCLES, /* a run may end a few cycles late */
    QUIET_LOOKS = 4,
    MOST_LOOKS = 500,
    STACK_REACH = 128, /* on each side of S, where calls and ticks leave their traces */
};

static bool basic_runs(const Mo5 *machine)
{
    const uint16_t pc = mo5_registers(machine).pc;
    return basic_has_started(machine) &&
           (pc >= MO5_ROM_START || (pc >= RAM_START && pc < BASIC_CODE_END));
}

/* Each of these two brings the watch's copy up to date. */

static bool screen_has_changed(BasicWatch *watch, const Mo5 *machine)
{
    const uint8_t *pixels = mo5_plane(machine, MO5_PLANE_PIXEL);
    const uint16_t cursor = peek_word(machine, MONITOR_SCRPT);
    bool changed = false;
    for (size_t i = 0; i < sizeof watch->pixels; i++) {
        changed |= watch->pixels[i] != pixels[i] && i != cursor;
        watch->pixels[i] = pixels[i];
    }
    return changed;
}

static bool variables_have_changed(BasicWatch *watch, const Mo5 *machine)
{
    const int stack = mo5_registers(machine).s;
    bool changed = false;
    for (int address = USER_RAM_START; address < RAM_END; address++) {
        uint8_t *kept = &watch->ram[address - USER_RAM_START];
        const uint8_t value = mo5_peek(machine, (uint16_t)address);
        changed |= *kept != value && abs(address - stack) > STACK_REACH;
        *kept = value;
    }
    return changed;
}

bool basic_is_busy(BasicWatch *watch, const Mo5 *machine)
{
    const uint64_t now = mo5_cycle(machine);
    if (!basic_runs(machine))
        return false;
    if (now - watch->looked_at < LOOK_CYCLES)
        return true;
    const bool has_looked_at_keys = mo5_key_tested_at(machine, MO5_KEY_NONE) > watch->looked_at;
    watch->looked_at = now;
    watch->looks += !mo5_deck_status(machine).motor || has_looked_at_keys;
    bool is_quiet = has_looked_at_keys;
    if (has_looked_at_keys) {
        is_quiet &= !screen_has_changed(watch, machine);
        is_quiet &= !variables_have_changed(watch, machine);
    }
    watch->quiet_looks = is_quiet ? watch->quiet_looks + 1 : 0;
    return watch->quiet_looks < QUIET_LOOKS && watch->looks < MOST_LOOKS;
}
