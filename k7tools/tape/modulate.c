#include "k7tools/tape/modulate.h"

#include "k7tools/tape/k7.h"

enum {
    HALF_BITS_PER_BYTE = 16,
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
} Context;

typedef struct Modulator {
    Signal *signal;
    unsigned baud;
    uint64_t start;     /* of the piece */
    uint64_t half_bits; /* since then; counting them keeps rounding from adding up */
    Level level;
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
    if (context->after_end || tape_header(tape, piece, &header))
        return gap_length(timing, GAP_FILE);
    /* With no leader to find its place again, a loader must be reading straight on. */
    if (piece->kind == PIECE_RAW && !context->after_header &&
        !k7_starts_with_leader(tape->bytes.data + piece->offset, piece->size))
        return 0;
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
    context->after_end = piece->kind == PIECE_BLOCK && tape_block(tape, piece).type == BLOCK_END;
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

static uint64_t half_bit_time(uint64_t half_bits, unsigned baud)
{
    return (half_bits * (MICROSECONDS_PER_SECOND / 2) + baud / 2) / baud;
}

static uint64_t piece_duration(const Tape *tape, const Piece *piece, unsigned baud)
{
    if (piece->kind != PIECE_PULSES) {
        const uint64_t bytes = mended_leader_size(piece) + piece->size - piece->leader_size;
        return half_bit_time(bytes * HALF_BITS_PER_BYTE, baud);
    }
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

static void send_pulse(Modulator *modulator, unsigned half_bits)
{
    modulator->half_bits += half_bits;
    modulator->level = level_opposite(modulator->level);
    signal_hold_until(modulator->signal, modulator->level,
                      modulator->start + half_bit_time(modulator->half_bits, modulator->baud));
}

static void send_byte(Modulator *modulator, uint8_t byte)
{
    for (unsigned mask = 0x80; mask != 0; mask >>= 1) {
        if ((byte & mask) != 0) {
            send_pulse(modulator, 1);
            send_pulse(modulator, 1);
        } else {
            send_pulse(modulator, 2);
        }
    }
}

static void send_bytes(const Tape *tape, const Piece *piece, unsigned baud, Signal *signal)
{
    Modulator modulator = {.signal = signal,
                           .baud = baud,
                           .start = signal->duration,
                           .level = signal_last_level(signal)};
    for (size_t i = mended_leader_size(piece); i > 0; i--)
        send_byte(&modulator, LEADER_BYTE);
    for (size_t i = piece->leader_size; i < piece->size; i++)
        send_byte(&modulator, tape->bytes.data[piece->offset + i]);
}

static void send_pulses(const Tape *tape, const Piece *piece, Signal *signal)
{
    for (size_t i = 0; i < piece->size; i++)
        signal_hold_until(signal, level_opposite(signal_last_level(signal)),
                          signal->duration + tape->signal.pulses.items[piece->offset + i].duration);
}

void tape_modulate(const Tape *tape, const TapeTiming *timing, Signal *signal)
{
    Span *spans = memory_allocate(tape->pieces.count, sizeof *spans);
    const uint64_t duration = tape_lay_out(tape, timing, spans);
    for (size_t i = 0; i < tape->pieces.count; i++) {
        const Piece *piece = &tape->pieces.items[i];
        signal_hold_until(signal, LEVEL_SILENT, spans[i].start);
        if (piece->kind == PIECE_PULSES)
            send_pulses(tape, piece, signal);
        else if (piece->kind != PIECE_PADDING)
            send_bytes(tape, piece, timing->baud, signal);
    }
    signal_hold_until(signal, LEVEL_SILENT, duration);
    free(spans);
}
