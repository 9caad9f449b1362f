#include "emu/host/window/key_queue.h"

#include "emu/core/mo5_debug.h"

enum {
    A_FRAME = MO5_FRAME_CYCLES - MO5_LINE_CYCLES, /* a run may end a few cycles late */
    HOLD_CYCLES = 2 * A_FRAME,
    /* How long a program that reads the keyboard may be busy, as in a scroll, and lose no key. */
    PATIENCE = 15 * MO5_FRAME_CYCLES,
};

static KeySet modifiers(void)
{
    return key_set_of(MO5_KEY_SHIFT) | key_set_of(MO5_KEY_CNT) | key_set_of(MO5_KEY_BASIC);
}

/* Players press these together on purpose. With any others, an overlap is just quick typing. */
static KeySet chord_keys(void)
{
    return modifiers() | key_set_of(MO5_KEY_UP) | key_set_of(MO5_KEY_DOWN) |
           key_set_of(MO5_KEY_LEFT) | key_set_of(MO5_KEY_RIGHT);
}

static bool is_in(KeySet set, Mo5Key key)
{
    return (set & key_set_of(key)) != 0;
}

void key_queue_add(KeyQueue *queue, KeyMove move)
{
    if (queue->count < (move.down ? KEY_QUEUE_SIZE / 2 : KEY_QUEUE_SIZE))
        queue->moves[(queue->first + queue->count++) % KEY_QUEUE_SIZE] = move;
}

/* Whether the key has been as it is for long enough that it may move again. */
static bool has_settled(const KeyQueue *queue, Mo5Key key, const Mo5 *machine)
{
    const KeyHistory *history = &queue->history[key];
    const uint64_t now = mo5_cycle(machine);
    if (history->moved_at == 0 || now - history->moved_at >= PATIENCE)
        return true;
    if (now - history->moved_at < HOLD_CYCLES)
        return false;
    if (history->noticed_at != 0)
        return now - history->noticed_at >= A_FRAME;
    /* A sweep stops at the first key that is down, and some programs never look at this one. */
    const bool is_hidden = (queue->held & ~modifiers() & ~key_set_of(key)) != 0;
    return is_hidden || now - mo5_keyboard_swept_at(machine) >= 2 * PATIENCE;
}

static bool may_press(const KeyQueue *queue, Mo5Key key, const Mo5 *machine)
{
    if (is_in(modifiers(), key))
        return true;
    const Mo5Key last = queue->last_press.key;
    const bool is_rollover = is_in(queue->held & ~chord_keys(), last) && !is_in(chord_keys(), key);
    return has_settled(queue, key, machine) && (!is_rollover || has_settled(queue, last, machine));
}

static void send(KeyQueue *queue, KeySet keys, Mo5 *machine)
{
    if (((queue->sent ^ keys) & modifiers()) != 0)
        queue->modifiers_moved_at = mo5_cycle(machine);
    keys_change(machine, queue->sent, keys);
    queue->sent = keys;
}

static KeySet with_shift(KeySet keys, ShiftNeed need)
{
    const KeySet shift = key_set_of(MO5_KEY_SHIFT);
    return need == SHIFT_AS_HELD ? keys : need == SHIFT_DOWN ? keys | shift : keys & ~shift;
}

static void note_move(KeyQueue *queue, Mo5Key key, const Mo5 *machine)
{
    queue->history[key] = (KeyHistory){.moved_at = mo5_cycle(machine)};
}

static void apply(KeyQueue *queue, KeyMove move, Mo5 *machine)
{
    const Mo5Key last = queue->last_press.key;
    queue->held ^= key_set_of(move.key);
    note_move(queue, move.key, machine);
    if (move.down && !is_in(modifiers(), move.key))
        queue->last_press = move;
    else if (!is_in(chord_keys(), move.key) && is_in(queue->held & ~chord_keys(), last))
        note_move(queue, last, machine); /* it may have been hidden until now */

    const bool need_lasts = is_in(queue->held, queue->last_press.key);
    send(queue, with_shift(queue->held, need_lasts ? queue->last_press.shift : SHIFT_AS_HELD),
         machine);
}

/* False if the move has to wait. */
static bool try_move(KeyQueue *queue, KeyMove move, Mo5 *machine)
{
    if (is_in(queue->held, move.key)) {
        /* A second press happens too: two keys of the PC may share one of the MO5. */
        if (!has_settled(queue, move.key, machine))
            return false;
        apply(queue, (KeyMove){.key = move.key}, machine);
    }
    if (!move.down)
        return true;
    if (!may_press(queue, move.key, machine))
        return false;
    if (!is_in(modifiers(), move.key)) {
        /* A sweep that is under way has passed the modifiers already. */
        send(queue, with_shift(queue->held, move.shift), machine);
        if (mo5_cycle(machine) - queue->modifiers_moved_at < A_FRAME)
            return false;
    }
    apply(queue, move, machine);
    return true;
}

void key_queue_play(KeyQueue *queue, Mo5 *machine)
{
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++) {
        KeyHistory *history = &queue->history[key];
        if (history->noticed_at == 0 && mo5_key_tested_at(machine, key) > history->moved_at)
            history->noticed_at = mo5_cycle(machine);
    }
    while (queue->count > 0 && try_move(queue, queue->moves[queue->first], machine)) {
        queue->first = (queue->first + 1) % KEY_QUEUE_SIZE;
        queue->count--;
    }
}

void key_queue_clear(KeyQueue *queue, Mo5 *machine)
{
    keys_change(machine, queue->sent, 0);
    *queue = (KeyQueue){0};
    /* The machine may remember any key as down, and must see it up before it is pressed again. */
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++)
        note_move(queue, key, machine);
}
