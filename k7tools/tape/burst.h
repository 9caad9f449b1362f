/* A burst: the pulses between two gaps of a signal, read as bits in the ROM's code. */
#ifndef MO5KIT_K7TOOLS_TAPE_BURST_H
#define MO5KIT_K7TOOLS_TAPE_BURST_H

#include "common/buffer.h"
#include "k7tools/tape/signal.h"

typedef enum BitFlag {
    BIT_ONE = 1,
    BIT_TWO_PULSES = 2,
    BIT_IRREGULAR = 4, /* its pulses do not keep to the code */
    BIT_DOUBTFUL = 8,  /* the demodulator guessed at it */
    BIT_FAST = 16,     /* at the MO6's 2400 baud */
} BitFlag;

/* Where a bit starts. */
typedef struct Place {
    size_t bit; /* in its burst */
    size_t pulse;
    uint64_t time;
} Place;

/* To start, set `signal` and zero the rest. Release `bits` when done. */
typedef struct Burst {
    const Signal *signal;
    Buffer bits; /* a byte of BitFlags for each */
    double bit_time;
    Place start;
    Place end;
    Place cursor;
} Burst;

/* Moves to the next burst. False at the end of the signal. */
bool burst_next(Burst *burst);

/* Quick when asked for bits in rising order. The end of the last bit has a place too. */
Place burst_place(Burst *burst, size_t bit);

/* The number that `count` bits spell, 32 at most. Past the end they are zeros. */
uint32_t burst_value(const Burst *burst, size_t bit, unsigned count);

/* How many of the bits from `from` to `to` have any of `flags`. */
size_t burst_count(const Burst *burst, size_t from, size_t to, unsigned flags);

#endif
