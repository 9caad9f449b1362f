#include "emu/core/deck.h"

#include "emu/core/hints.h"

static uint64_t earlier(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

/* For how long the tape has moved since the deck was last brought up to date. */
static uint64_t time_moving(const Deck *deck, uint64_t now)
{
    if (deck->mode == DECK_FREE_RUNNING)
        return deck->started ? now - deck->time : 0;
    if (!deck->motor)
        return 0;
    uint64_t until = deck->mode == DECK_PATIENT ? earlier(now, deck->read_until) : now;
    return until > deck->time ? until - deck->time : 0;
}

/* Whether the tape has been silent for a while at `position`, just before the next edge. */
static bool is_silent(const Deck *deck, uint64_t position)
{
    return deck->next_edge == 0 || position - deck->tape.edges[deck->next_edge - 1] >= DECK_SILENCE;
}

static ALWAYS_INLINE void advance(Deck *deck, uint64_t now)
{
    /* The silence after the last edge has to pass too. */
    uint64_t end = deck->tape.length + DECK_SILENCE;
    if (deck->position < end)
        deck->position = earlier(deck->position + time_moving(deck, now), end);
    if (deck->motor)
        deck->motor_time += now - deck->time;
    deck->time = now;

    const uint64_t *edges = deck->tape.edges;
    while (deck->next_edge < deck->tape.count && edges[deck->next_edge] <= deck->position) {
        deck->level = !deck->level && !is_silent(deck, edges[deck->next_edge]);
        deck->next_edge++;
    }
}

void deck_advance(Deck *deck, uint64_t now)
{
    advance(deck, now);
}

static bool is_connected(const Deck *deck)
{
    return deck->mode == DECK_FREE_RUNNING ? deck->started : deck->motor;
}

bool deck_read(Deck *deck, uint64_t now)
{
    if (!is_connected(deck))
        return true;
    advance(deck, now);
    deck->read_until = now + DECK_PATIENCE;
    return deck->level || is_silent(deck, deck->position);
}

bool deck_peek(const Deck *deck, uint64_t now)
{
    Deck copy = *deck;
    return deck_read(&copy, now);
}

void deck_locate(Deck *deck)
{
    size_t low = 0, high = deck->tape.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (deck->tape.edges[middle] <= deck->position)
            low = middle + 1;
        else
            high = middle;
    }
    deck->next_edge = low;
}

void deck_wind(Deck *deck, uint64_t position, uint64_t now)
{
    deck_advance(deck, now);
    deck->position = earlier(position, deck->tape.length);
    deck->started = deck->motor;
    deck->level = true;
    deck_locate(deck);
}

void deck_insert(Deck *deck, const DeckTape *tape, DeckMode mode, uint64_t now)
{
    deck_advance(deck, now);
    deck->tape = tape ? *tape : (DeckTape){0};
    deck->mode = mode;
    deck->next_edge = deck->tape.count;
    if (deck->tape.count > 0 && deck->tape.length < deck->tape.edges[deck->tape.count - 1])
        deck->tape.length = deck->tape.edges[deck->tape.count - 1];
    deck_wind(deck, 0, now);
}

void deck_set_motor(Deck *deck, bool on, uint64_t now)
{
    deck_advance(deck, now);
    deck->motor = on;
    deck->started |= on;
}

DeckStatus deck_status(const Deck *deck, uint64_t now)
{
    Deck copy = *deck;
    deck_advance(&copy, now);
    return (DeckStatus){
        .motor = copy.motor,
        .playing = copy.position < copy.tape.length && time_moving(&copy, now + 1) > 0,
        .position = earlier(copy.position, copy.tape.length),
        .length = copy.tape.length,
        .motor_time = copy.motor_time,
    };
}
