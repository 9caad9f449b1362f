/*
 * From pieces to edges. A bit starts with an edge, and a 1 has another half way; bytes go most
 * significant bit first. Leaders are mended to sixteen $01 or more, and gaps are silent.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_MODULATE_H
#define MO5KIT_K7TOOLS_TAPE_MODULATE_H

#include "k7tools/tape/tape.h"

enum { BAUD_STANDARD = 1200, BAUD_LEAST = 920, BAUD_MOST = 1600 };

typedef enum Gap {
    GAP_LEAD_IN, /* before the first piece */
    GAP_HEADER,  /* after a header block */
    GAP_BLOCK,   /* between the later blocks of a file */
    GAP_TEXT,    /* before each block of a file that stops the motor */
    GAP_FILE,    /* between files */
    GAP_LOOSE,   /* before a block or a private leader that is in no file */
    GAP_TAIL,    /* after the last piece */
    GAP_COUNT,
} Gap;

typedef struct TapeTiming {
    unsigned baud;
    uint32_t gaps[GAP_COUNT]; /* milliseconds */
    bool keeps_pauses;        /* a recording's gaps stay where they are longer than these */
} TapeTiming;

/* 1200 baud, and gaps that serve with or without motor control. */
TapeTiming tape_default_timing(void);

/* Where a piece lies in a signal, in microseconds. */
typedef struct Span {
    uint64_t start, end;
} Span;

/*
 * Works out where tape_modulate() puts each piece, and returns the length of the whole.
 * `spans` has room for every piece, or is NULL.
 */
uint64_t tape_lay_out(const Tape *tape, const TapeTiming *timing, Span *spans);

/* Makes the tape's signal anew, into an empty `signal`. */
void tape_modulate(const Tape *tape, const TapeTiming *timing, Signal *signal);

/* The same, piece by piece. It borrows the tape; release it with modulation_free(). */
typedef struct Modulation {
    const Tape *tape;
    unsigned baud;
    Span *spans;
    uint64_t duration;
    size_t next_piece;
    Signal signal; /* from the last pulse of the piece before */
} Modulation;

SignalFeed modulation_start(Modulation *modulation, const Tape *tape, const TapeTiming *timing);
void modulation_free(Modulation *modulation);

#endif
