/*
 * The machine's recent past, in bounded memory.
 *
 * The machine is deterministic, so a moment is found again by restoring the snapshot before it and
 * running on. Whatever was done to the machine between two runs (keys, pokes) is found by comparing
 * snapshots, and kept as a change to make again. Each chapter also notes the addresses that it ran,
 * read and wrote, so that a search can pass over most chapters without running them.
 *
 * Release it with history_destroy(). Nothing here fails.
 */
#ifndef MO5KIT_EMU_DEBUG_HISTORY_H
#define MO5KIT_EMU_DEBUG_HISTORY_H

#include "emu/debug/call_stack.h"

enum {
    CHAPTER_CYCLES = MO5_CLOCK_HZ / 2,
    HISTORY_CHAPTERS = 130, /* 64 seconds at least */
};

typedef struct Change {
    uint64_t cycle;
    size_t snapshot_size;
    size_t first_byte, end_byte; /* in Chapter.patches */
} Change;

typedef struct Chapter {
    uint64_t start;
    Buffer snapshot;
    CallStack stack;
    ARRAY(Change) changes; /* by cycle */
    Buffer patches;
    uint8_t touched[ADDRESS_SPACE_SIZE]; /* MO5_WATCH_ bits, which the engine sets */
} Chapter;

typedef struct History {
    Mo5 *machine;
    Chapter *chapters[HISTORY_CHAPTERS]; /* oldest first */
    size_t count;
    uint64_t end; /* the present */
    Buffer present;
    Buffer scratch;
} History;

/* Starts with the machine as it is. */
History *history_create(Mo5 *machine, const CallStack *stack);
void history_destroy(History *history);

/* ---- In the present ---- */

/* Notes what has been done to the machine since the last run, and opens a chapter if it is time. */
void history_before_run(History *history, const CallStack *stack);
void history_after_run(History *history);

static inline Chapter *history_last(const History *history)
{
    return history->chapters[history->count - 1];
}

/* ---- In the past ---- */

/* The last chapter that starts at or before that cycle, or else the first. */
size_t history_chapter_at(const History *history, uint64_t cycle);
uint64_t history_chapter_end(const History *history, size_t chapter);

/* Takes the machine to the start of a chapter. */
void history_open_chapter(History *history, size_t chapter, CallStack *stack);

/* The next cycle after the machine's at which history_arrive() has something to do. */
uint64_t history_next_event(const History *history);

/* Call after each run in the past: makes the changes that were made at this cycle. */
void history_arrive(History *history);

/* Restores the present exactly, with the sound that a replay does not make. */
void history_return(History *history);

/* Makes this moment of the past the present, and forgets what followed it. */
void history_cut(History *history);

size_t history_memory(const History *history);

#endif
