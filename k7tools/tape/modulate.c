#include "k7tools/tape/modulate.h"

#include "k7tools/tape/k7.h"

enum {
    HALF_BITS_PER_BYTE = 16,
    TIME_FRACTION_BITS = 24,
    /* A longer silence in a recording is blank tape rather than a pause that a loader needs. */
    PAUSE_LIMIT = 30 * MICROSECONDS_PER_SECOND,
};

/* What the pieces so far mean for the next gap. */
typedef struct Context {
    bool started;
    bool in_file;
    bool stops_motor;
    bool after_header;
    bool after_end;
    bool after_bad_block;
} Context;

typedef struct Modulator {
    Pulse *next;
    unsigned level;    /* of the next pulse */
    uint64_t time;     /* since the piece began, with TIME_FRACTION_BITS below the microsecond */
    uint64_t half_bit; /* the same; the fraction keeps rounding from adding up */
} Modulator;

TapeTiming tape_default_timing(void)
{
    return (TapeTiming){.baud = BAUD_STANDARD,
                        .keeps_pauses = true,
                        .gaps = {[GAP_LEAD_IN] = 1000,
                                 [GAP_HEADER] = 1000,
                                 [GAP_BLOCK] = 60,
                                 [GAP_TEXT] = 3000,
                                 [GAP_FILE] = 3000,
                                 [GAP_LOOSE] = 500,
                                 [GAP_TAIL] = 2000}};
}

static uint64_t gap_length(const TapeTiming *timing, Gap gap)
{
    return (uint64_t)timing->gaps[gap] * MICROSECONDS_PER_MILLISECOND;
}

static uint64_t usual_gap(const Tape *tape, const Piece *piece, const Context *context,
                          const TapeTiming *timing)
{
    FileHeader header;
    if (!context->started)
        return gap_length(timing, GAP_LEAD_IN);
    /*
     * With no leader to find its place again, a loader must be reading straight on. After a bad
     * checksum, what passed for a header or an end block may be the start of its data.
     */
    const bool motor_stops =
        (context->after_header || context->after_end) && !context->after_bad_block;
    if (piece->kind == PIECE_RAW && !motor_stops &&
        !k7_starts_with_leader(tape->bytes.data + piece->offset, piece->size))
        return 0;
    if (context->after_end || tape_header(tape, piece, &header))
        return gap_length(timing, GAP_FILE);
    if (!context->in_file)
        return gap_length(timing, GAP_LOOSE);
    if (context->stops_motor)
        return gap_length(timing, GAP_TEXT);
    return gap_length(timing, context->after_header ? GAP_HEADER : GAP_BLOCK);
}

static uint64_t gap_before(const Tape *tape, const Piece *piece, const Context *context,
                           const TapeTiming *timing)
{
    const uint64_t pause = piece->gap < PAUSE_LIMIT ? piece->gap : PAUSE_LIMIT;
    if (piece->kind == PIECE_PULSES && context->started)
        return pause;
    const uint64_t usual = usual_gap(tape, piece, context, timing);
    return timing->keeps_pauses && context->started && pause > usual ? pause : usual;
}

static void pass_piece(Context *context, const Tape *tape, const Piece *piece)
{
    FileHeader header;
    context->started = true;
    context->after_header = tape_header(tape, piece, &header);
    const Block block = piece->kind == PIECE_BLOCK ? tape_block(tape, piece) : (Block){0};
    context->after_end = block.type == BLOCK_END;
    context->after_bad_block = piece->kind == PIECE_BLOCK && !block.checksum_good;
    if (context->after_header) {
        context->in_file = true;
        context->stops_motor = header.stops_motor;
    } else if (context->after_end) {
        context->in_file = false;
    }
}

static size_t mended_leader_size(const Piece *piece)
{
    if (piece->kind != PIECE_BLOCK)
        return 0;
    return piece->leader_size > LEADER_SIZE ? piece->leader_size : LEADER_SIZE;
}

static uint64_t half_bit_time(unsigned baud)
{
    return ((uint64_t)MICROSECONDS_PER_SECOND / 2 << TIME_FRACTION_BITS) / baud;
}

static size_t bytes_to_send(const Piece *piece)
{
    return mended_leader_size(piece) + piece->size - piece->leader_size;
}

static uint64_t piece_duration(const Tape *tape, const Piece *piece, unsigned baud)
{
    if (piece->kind != PIECE_PULSES)
        return half_bit_time(baud) * HALF_BITS_PER_BYTE * bytes_to_send(piece) >>
               TIME_FRACTION_BITS;
    uint64_t duration = 0;
    for (size_t i = 0; i < piece->size; i++)
        duration += tape->signal.pulses.items[piece->offset + i].duration;
    return duration;
}

uint64_t tape_lay_out(const Tape *tape, const TapeTiming *timing, Span *spans)
{
    Context context = {0};
    uint64_t time = 0;
    for (size_t i = 0; i < tape->pieces.count; i++) {
        const Piece *piece = &tape->pieces.items[i];
        Span span = {time, time};
        if (piece->kind != PIECE_PADDING) {
            span.start += gap_before(tape, piece, &context, timing);
            span.end = span.start + piece_duration(tape, piece, timing->baud);
            pass_piece(&context, tape, piece);
        }
        time = span.end;
        if (spans != NULL)
            spans[i] = span;
    }
    return time + gap_length(timing, GAP_TAIL);
}

static Pulse pulse_between(uint64_t start, uint64_t end, unsigned level)
{
    const uint64_t duration = (end >> TIME_FRACTION_BITS) - (start >> TIME_FRACTION_BITS);
    return (Pulse){.duration = duration & PULSE_DURATION_LIMIT, .level = level & 1U};
}

/* Data is too random to branch on, so each bit writes two pulses, and a 0 keeps only the first. */
static void send_byte(Modulator *modulator, uint8_t byte)
{
    Modulator now = *modulator;
    for (int shift = 7; shift >= 0; shift--) {
        const unsigned bit = (unsigned)byte >> shift & 1U;
        const uint64_t end = now.time + 2 * now.half_bit;
        const uint64_t edge = end - bit * now.half_bit;
        now.next[0] = pulse_between(now.time, edge, now.level);
        now.next[1] = pulse_between(edge, end, ~now.level);
        now.next += 1 + bit;
        now.level ^= bit ^ 1U;
        now.time = end;
    }
    *modulator = now;
}

static void send_bytes(const Tape *tape, const Piece *piece, unsigned baud, Signal *signal)
{
    signal_reserve(signal, bytes_to_send(piece) * HALF_BITS_PER_BYTE);
    Modulator modulator = {.next = signal->pulses.items + signal->pulses.count,
                           .level = level_opposite(signal_last_level(signal)),
                           .half_bit = half_bit_time(baud)};
    for (size_t i = mended_leader_size(piece); i > 0; i--)
        send_byte(&modulator, LEADER_BYTE);
    for (size_t i = piece->leader_size; i < piece->size; i++)
        send_byte(&modulator, tape->bytes.data[piece->offset + i]);
    signal->pulses.count = (size_t)(modulator.next - signal->pulses.items);
    signal->duration += modulator.time >> TIME_FRACTION_BITS;
}

static void send_pulses(const Tape *tape, const Piece *piece, Signal *signal)
{
    for (size_t i = 0; i < piece->size; i++)
        signal_hold_until(signal, level_opposite(signal_last_level(signal)),
                          signal->duration + tape->signal.pulses.items[piece->offset + i].duration);
}

/* Adds the next piece with the gap before it, or else the tail. False once all is sent. */
static bool send_next(Modulation *modulation)
{
    const Tape *tape = modulation->tape;
    Signal *signal = &modulation->signal;
    const size_t index = modulation->next_piece;
    if (index > tape->pieces.count)
        return false;
    modulation->next_piece++;
    if (index == tape->pieces.count) {
        signal_hold_until(signal, LEVEL_SILENT, modulation->duration);
        return true;
    }
    const Piece *piece = &tape->pieces.items[index];
    signal_hold_until(signal, LEVEL_SILENT, modulation->spans[index].start);
    if (piece->kind == PIECE_PULSES)
        send_pulses(tape, piece, signal);
    else if (piece->kind != PIECE_PADDING)
        send_bytes(tape, piece, modulation->baud, signal);
    return true;
}

static size_t next_pulses(void *context, const Pulse **pulses)
{
    Modulation *modulation = context;
    Signal *signal = &modulation->signal;
    /* The last pulse stays, for its level. */
    const size_t kept = signal->pulses.count > 0 ? 1 : 0;
    if (kept > 0)
        signal->pulses.items[0] = signal->pulses.items[signal->pulses.count - 1];
    signal->pulses.count = kept;
    while (signal->pulses.count == kept)
        if (!send_next(modulation))
            return 0;
    *pulses = signal->pulses.items + kept;
    return signal->pulses.count - kept;
}

SignalFeed modulation_start(Modulation *modulation, const Tape *tape, const TapeTiming *timing)
{
    *modulation = (Modulation){.tape = tape,
                               .baud = timing->baud,
                               .spans = memory_allocate(tape->pieces.count, sizeof(Span))};
    modulation->duration = tape_lay_out(tape, timing, modulation->spans);
    return (SignalFeed){modulation->duration, next_pulses, modulation};
}

void modulation_free(Modulation *modulation)
{
    free(modulation->spans);
    signal_free(&modulation->signal);
}

void tape_modulate(const Tape *tape, const TapeTiming *timing, Signal *signal)
{
    Modulation modulation;
    modulation_start(&modulation, tape, timing);
    while (send_next(&modulation))
        continue;
    *signal = modulation.signal;
    free(modulation.spans);
}
