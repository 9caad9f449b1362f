#include "emu/core/mo5_controls.h"

enum {
    PEN_DELAY = 12, /* pixels between the beam's passing and the latch */
    LINE_PIXELS = MO5_LINE_CYCLES * MO5_CELL_WIDTH,
    /* Further right on the last row, the monitor would take the count for "no pen". */
    PEN_LAST_X = MO5_WINDOW_WIDTH - 1 - PEN_DELAY,

    SWEEP_KEYS = 48,    /* a monitor may leave out the modifiers and a few more */
    POLLING_LOOP = 100, /* cycles */
};

bool mo5_input_is_valid(const Mo5Input *input)
{
    switch (input->kind) {
    case MO5_INPUT_KEY: return (unsigned)input->key < MO5_KEY_COUNT;
    case MO5_INPUT_JOYSTICK: return input->stick < MO5_STICKS;
    case MO5_INPUT_PEN:
    case MO5_INPUT_RESET: return true;
    default: return false;
    }
}

static unsigned without_opposites(unsigned held, unsigned pair)
{
    return (held & pair) == pair ? held & ~pair : held;
}

static void move_pen(Mo5Controls *controls, int x, int y)
{
    controls->pen_on_screen = x >= 0 && x < MO5_WINDOW_WIDTH && y >= 0 && y < MO5_WINDOW_HEIGHT;
    if (!controls->pen_on_screen)
        return;
    controls->pen_x = (uint16_t)(y == MO5_WINDOW_HEIGHT - 1 && x > PEN_LAST_X ? PEN_LAST_X : x);
    controls->pen_y = (uint16_t)y;
}

void mo5_controls_apply(Mo5Controls *controls, const Mo5Input *input)
{
    if (input->kind == MO5_INPUT_KEY) {
        uint64_t bit = UINT64_C(1) << input->key;
        controls->keys = input->down ? controls->keys | bit : controls->keys & ~bit;
    } else if (input->kind == MO5_INPUT_JOYSTICK) {
        unsigned held = without_opposites(input->held, MO5_STICK_UP | MO5_STICK_DOWN);
        held = without_opposites(held, MO5_STICK_LEFT | MO5_STICK_RIGHT);
        controls->sticks[input->stick] = held & MO5_STICK_BITS;
    } else if (input->kind == MO5_INPUT_PEN) {
        move_pen(controls, input->x, input->y);
        controls->pen_button = input->down;
    }
}

uint8_t mo5_controls_directions(const Mo5Controls *controls)
{
    return (uint8_t) ~((controls->sticks[0] & 0x0F) | (controls->sticks[1] & 0x0F) << 4);
}

uint8_t mo5_controls_buttons(const Mo5Controls *controls)
{
    enum { PB2_SECOND_BUTTON = 0x04, PB6_FIRE = 0x40 };
    unsigned closed = 0;
    for (unsigned stick = 0; stick < MO5_STICKS; stick++) {
        if (controls->sticks[stick] & MO5_STICK_FIRE)
            closed |= (unsigned)PB6_FIRE << stick;
        if (controls->sticks[stick] & MO5_STICK_FIRE2)
            closed |= (unsigned)PB2_SECOND_BUTTON << stick;
    }
    return (uint8_t)~closed;
}

/* The pen sees its own line and one on each side. */
Mo5PenPulse mo5_controls_pen_pulse(const Mo5Controls *controls, uint64_t from)
{
    Mo5PenPulse pulse = {UINT64_MAX, (controls->pen_x + (unsigned)PEN_DELAY) % MO5_CELL_WIDTH};
    for (unsigned i = 0; controls->pen_on_screen && i < 3; i++) {
        unsigned line = (controls->pen_y + i + MO5_FRAME_LINES - 1) % MO5_FRAME_LINES;
        unsigned position = (line * LINE_PIXELS + controls->pen_x + PEN_DELAY) / MO5_CELL_WIDTH;
        uint64_t cycle = mo5_next_time_at(position, from);
        if (cycle < pulse.cycle)
            pulse.cycle = cycle;
    }
    return pulse;
}

/*
 * The port is also read to acknowledge the 50 Hz interrupt and to turn the buzzer over. A read is
 * a test of a key if it follows the choice of one, or comes round again in a tight loop.
 */
void mo5_key_scan_read(Mo5KeyScan *scan, unsigned key, uint64_t cycle)
{
    bool polling = scan->last_write == MO5_WROTE_NOTHING && cycle - scan->read_at < POLLING_LOOP;
    bool tested = scan->last_write == MO5_WROTE_KEY || polling;
    scan->last_write = MO5_WROTE_NOTHING;
    scan->read_at = cycle;
    if (!tested || key >= MO5_KEY_COUNT)
        return;

    scan->tested_at[key] = scan->tested_at[MO5_KEY_COUNT] = cycle;
    if (scan->sweep >> key & 1)
        return;
    scan->sweep |= UINT64_C(1) << key;
    if (++scan->sweep_size >= SWEEP_KEYS) {
        scan->swept_at = cycle;
        scan->sweep = scan->sweep_size = 0;
    }
}
