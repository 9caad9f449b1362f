/*
 * Passes presses and releases on to the MO5 in their order, each as soon as the MO5 can notice it.
 * A key stays down as long as the finger does, since games read the matrix; but however fast
 * someone types, it stays down, and then up, long enough for a program that has no buffer.
 * All zero is an empty queue. It owns nothing.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_KEY_QUEUE_H
#define MO5KIT_EMU_HOST_WINDOW_KEY_QUEUE_H

#include "emu/host/keys.h"

enum { KEY_QUEUE_SIZE = 1024 };

/* What the MO5's SHIFT must be while a key is down. */
typedef enum ShiftNeed { SHIFT_AS_HELD, SHIFT_UP, SHIFT_DOWN } ShiftNeed;

typedef struct KeyMove {
    Mo5Key key;
    bool down;
    ShiftNeed shift;
} KeyMove;

typedef struct KeyHistory {
    uint64_t moved_at;
    uint64_t noticed_at; /* when a program was first found to have looked since; or 0 */
} KeyHistory;

typedef struct KeyQueue {
    KeyMove moves[KEY_QUEUE_SIZE];
    size_t first, count;
    KeySet held; /* by the moves so far */
    KeySet sent; /* the same, but for SHIFT */
    KeyMove last_press;
    uint64_t modifiers_moved_at;
    KeyHistory history[MO5_KEY_COUNT];
} KeyQueue;

/* When the queue is nearly full it drops presses, but never a release. */
void key_queue_add(KeyQueue *queue, KeyMove move);

/* Call before each frame. */
void key_queue_play(KeyQueue *queue, Mo5 *machine);

/* Empties the queue and releases its keys at once. The next press waits until that is seen. */
void key_queue_clear(KeyQueue *queue, Mo5 *machine);

#endif
