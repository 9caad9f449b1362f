/*
 * A cassette deck that plays edge times as a logic level. Times are in microseconds.
 *
 * The level idles high, and each edge turns it over. After DECK_SILENCE without an edge it is
 * high again, as the output of a real interface is in a gap.
 */
#ifndef MO5KIT_EMU_CORE_DECK_H
#define MO5KIT_EMU_CORE_DECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    DECK_SILENCE = 20000,
    DECK_PATIENCE = 3000,
};

typedef struct DeckTape {
    const uint64_t *edges; /* from the start of the tape, in rising order; the caller's */
    size_t count;
    uint64_t length; /* with the silence at the end; the tape lasts to its last edge at least */
} DeckTape;

typedef enum DeckMode {
    /*
     * The tape moves while the motor is on and the level has been read within DECK_PATIENCE. This
     * stands in for the gaps that a .k7 file has lost, however long a loader pauses.
     */
    DECK_PATIENT,
    /* The tape moves while the motor is on, as in a real deck. */
    DECK_MOTOR,
    /* A phone: play is pressed when the motor first starts, and nothing stops it afterwards. */
    DECK_FREE_RUNNING,
} DeckMode;

typedef struct DeckStatus {
    bool motor;          /* the computer has the motor on */
    bool playing;        /* a tape is moving, and has not reached its end */
    uint64_t position;   /* never beyond `length` */
    uint64_t length;     /* 0 with no tape */
    uint64_t motor_time; /* how long the motor has run in all: the clock of a recording */
} DeckStatus;

typedef struct Deck {
    DeckTape tape;
    DeckMode mode;
    size_t next_edge; /* the first one after `position` */
    uint64_t time;    /* the rest describes this moment */
    uint64_t position;
    uint64_t motor_time;
    uint64_t read_until; /* when a patient deck will stop waiting for the next read */
    bool motor;
    bool started; /* play has been pressed on a free-running deck */
    bool level;   /* after the last edge */
} Deck;

/* `now` never goes back from one call to the next. A deck of all zeroes is empty and stopped. */
void deck_insert(Deck *deck, const DeckTape *tape, DeckMode mode, uint64_t now);
void deck_wind(Deck *deck, uint64_t position, uint64_t now);
void deck_set_motor(Deck *deck, bool on, uint64_t now);

/* The level that the computer reads. Peeking gives the same, but the deck does not notice. */
bool deck_read(Deck *deck, uint64_t now);
bool deck_peek(const Deck *deck, uint64_t now);

DeckStatus deck_status(const Deck *deck, uint64_t now);

/* Brings the fields up to `now`, which changes nothing that can be read. */
void deck_advance(Deck *deck, uint64_t now);

/* Finds `next_edge` again after `position` has been restored from a saved state. */
void deck_locate(Deck *deck);

#endif
