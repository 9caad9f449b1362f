#include "k7tools/tape/decode.h"

#include "k7tools/tape/burst.h"

enum {
    BYTE = 8, /* bits */
    SYNC_BITS = 3 * BYTE,
    SYNC_PATTERN = LEADER_BYTE << 16 | SYNC_FIRST << 8 | SYNC_SECOND,
    LEADER_PAIR = LEADER_BYTE << 8 | LEADER_BYTE,
    BLOCK_SPAN_LIMIT = BLOCK_PAYLOAD_OFFSET + BLOCK_PAYLOAD_LIMIT + 1,
    FAULTS = BIT_IRREGULAR | BIT_DOUBTFUL,
    /* One wrong edge always shows in the checksum, but several may cancel out. */
    FAULTS_TOLERATED = 1,
    STRAY_BITS = 3 * BYTE, /* as many may come of noise beside a block */
    /* Shorter stretches of faulty bits are noise: within a file, and elsewhere. */
    LOST_BLOCK_BITS_LEAST = 20 * BYTE,
    LOST_DATA_BITS_LEAST = 64 * BYTE,
    CODED_PULSES_LEAST = 1000,
};

typedef struct Decoder {
    Tape *tape;
    Burst burst;
    size_t done; /* bits of the burst that have been dealt with */
    size_t block_count;
    bool in_file;
    bool last_is_cut;
    uint64_t cut_block_end; /* when the last block would have ended */
} Decoder;

/* What looks like a block, as bit numbers in the burst. */
typedef struct Candidate {
    size_t leader, sync, end;
    uint8_t bytes[BLOCK_SPAN_LIMIT];
    size_t size;
    Block block; /* its payload is not to be used */
} Candidate;

static Piece *last_piece(const Tape *tape)
{
    return &tape->pieces.items[tape->pieces.count - 1];
}

/* Makes the tape's last block whole, with a checksum that is sure to be wrong. */
static void spoil_last_block(Tape *tape)
{
    Piece *piece = last_piece(tape);
    if (piece->size - piece->leader_size <= BLOCK_TYPE_OFFSET) {
        buffer_append_byte(&tape->bytes, BLOCK_DATA);
        piece->size++;
    }
    for (size_t missing; (missing = tape_block(tape, piece).missing) > 0;) {
        buffer_append_repeated(&tape->bytes, 0, missing);
        piece->size += (uint32_t)missing;
    }
    if (tape_block(tape, piece).checksum_good)
        tape->bytes.data[tape->bytes.size - 1] ^= 0xFF;
    piece->misread = true;
}

/* A block may stay cut only at the very end, or the next one would be taken for its rest. */
static void settle_cut_block(Decoder *decoder)
{
    if (decoder->last_is_cut)
        spoil_last_block(decoder->tape);
    decoder->last_is_cut = false;
}

static Piece start_piece(Decoder *decoder, PieceKind kind, Place start, Place end)
{
    settle_cut_block(decoder);
    const Tape *tape = decoder->tape;
    const uint64_t previous = tape->pieces.count > 0 ? last_piece(tape)->end : 0;
    return (Piece){.kind = kind,
                   .gap = start.time > previous ? start.time - previous : 0,
                   .start = start.time,
                   .end = end.time};
}

static void append_bytes(Buffer *bytes, const Burst *burst, size_t from, size_t to)
{
    for (size_t bit = from; bit + BYTE <= to; bit += BYTE)
        buffer_append_byte(bytes, (uint8_t)burst_value(burst, bit, BYTE));
}

/* The first bit of the first two leader bytes that start before `limit`, or else `limit`. */
static size_t find_leader(const Burst *burst, size_t from, size_t limit)
{
    while (from < limit && burst_value(burst, from, 2 * BYTE) != LEADER_PAIR)
        from++;
    return from;
}

/* ---- What lies between blocks ---- */

/* Whether nearly all the pulses are of a few lengths, unlike those of noise, speech or music. */
static bool is_coded(const Signal *signal, size_t from, size_t to)
{
    enum { BIN_WIDTH = 25, BINS = 100, PEAKS = 3, PEAK_BINS = 5 };
    size_t bins[BINS + PEAK_BINS] = {0};
    for (size_t i = from; i < to; i++)
        if (signal->pulses.items[i].duration < BINS * BIN_WIDTH)
            bins[signal->pulses.items[i].duration / BIN_WIDTH]++;
    size_t covered = 0;
    for (int peak = 0; peak < PEAKS; peak++) {
        size_t best = 0;
        size_t most = 0;
        for (size_t bin = 0; bin < BINS; bin++) {
            size_t count = 0;
            for (size_t i = bin; i < bin + PEAK_BINS; i++)
                count += bins[i];
            if (count > most) {
                most = count;
                best = bin;
            }
        }
        /* A single length is a mere tone. */
        if (peak == 0 && most >= to - from - (to - from) / 500)
            return false;
        covered += most;
        for (size_t i = best; i < best + PEAK_BINS; i++)
            bins[i] = 0;
    }
    return covered >= (to - from) / 10 * 9;
}

static void take_pulses(Decoder *decoder, Place start, Place end)
{
    Piece piece = start_piece(decoder, PIECE_PULSES, start, end);
    piece.offset = (uint32_t)start.pulse;
    piece.size = (uint32_t)(end.pulse - start.pulse);
    /* A level held through the next gap is no part of it. */
    if (decoder->tape->signal.pulses.items[end.pulse - 1].duration > end.time - start.time)
        piece.size--;
    ARRAY_PUSH(&decoder->tape->pieces, piece);
}

/* Bytes start where the bits do, unless a leader shows that noise came first. */
static size_t first_raw_bit(const Burst *burst, size_t from, size_t to)
{
    const size_t limit = from + 2 * STRAY_BITS;
    const size_t leader = find_leader(burst, from, limit);
    const bool whole = (to - from) % BYTE <= 1; /* the start of a gap may pass for one more bit */
    if (leader == limit || leader >= to ||
        (whole && (leader - from) % BYTE == 0 && burst_count(burst, from, leader, FAULTS) == 0) ||
        burst_value(burst, leader + 2 * BYTE, 2 * BYTE) != LEADER_PAIR)
        return from;
    return leader;
}

/* A tone reads as all 0s or all 1s. */
static size_t count_changes(const Burst *burst, size_t from, size_t to)
{
    size_t changes = 0;
    for (size_t bit = from + 1; bit < to; bit++)
        changes += burst_value(burst, bit - 1, 1) != burst_value(burst, bit, 1);
    return changes;
}

/* A tone, music, or the start of a leader that a drop-out has parted from its block. */
static bool is_filler(const Burst *burst, size_t from, size_t to)
{
    size_t bit = from;
    while (bit + BYTE <= to && burst_value(burst, bit, BYTE) == LEADER_BYTE)
        bit += BYTE;
    if (bit > from && to - bit < BYTE)
        return true;
    const bool led = bit - from >= STRAY_BITS;
    const bool faulty = burst_count(burst, from, to - 1, FAULTS) > 0;
    return !led && count_changes(burst, from, to) <= 4 + (faulty ? (to - from) / 16 : 0);
}

static void take_raw(Decoder *decoder, size_t from, size_t to, Place start, Place end)
{
    const Burst *burst = &decoder->burst;
    const bool alone = from == 0 && to == burst->bits.size;
    from = first_raw_bit(burst, from, to);
    const size_t size = to - from;
    if (size < (alone ? STRAY_BITS : BYTE) || is_filler(burst, from, to))
        return;
    const size_t faults = burst_count(burst, from, from + size / BYTE * BYTE - 1, FAULTS);
    const bool led = burst_value(burst, from, 2 * BYTE) == LEADER_PAIR;
    const size_t least = led || decoder->in_file ? LOST_BLOCK_BITS_LEAST : LOST_DATA_BITS_LEAST;
    if (faults > 0 && (size < least || (!led && faults > size / 4)))
        return;

    Piece piece = start_piece(decoder, PIECE_RAW, start, end);
    piece.misread = faults > FAULTS_TOLERATED;
    Buffer bytes = {0};
    append_bytes(&bytes, burst, from, to);
    tape_append_piece(decoder->tape, piece, bytes.data, bytes.size);
    buffer_free(&bytes);
}

static bool follows_file_at_once(const Decoder *decoder, Place start)
{
    return decoder->block_count > 0 && !decoder->in_file &&
           last_piece(decoder->tape)->kind == PIECE_BLOCK &&
           start.time < last_piece(decoder->tape)->end + MICROSECONDS_PER_SECOND / 10;
}

/* Deals with the bits from `done` up to `to`, which hold no block. */
static void take_stretch(Decoder *decoder, size_t to)
{
    Burst *burst = &decoder->burst;
    const size_t from = decoder->done;
    if (to - from < BYTE)
        return;
    const Place start = burst_place(burst, from);
    const Place end = burst_place(burst, to);
    if (start.time < decoder->cut_block_end) {
        settle_cut_block(decoder);
        last_piece(decoder->tape)->end = end.time;
        return;
    }
    const size_t irregular = burst_count(burst, from, to, BIT_IRREGULAR);
    if (end.pulse - start.pulse >= CODED_PULSES_LEAST && irregular > (to - from) / 200 &&
        (follows_file_at_once(decoder, start) || is_coded(burst->signal, start.pulse, end.pulse)))
        take_pulses(decoder, start, end);
    else
        take_raw(decoder, from, to, start, end);
}

/* ---- Blocks ---- */

static void read_candidate(const Burst *burst, size_t floor, size_t sync, Candidate *candidate)
{
    candidate->sync = candidate->leader = sync;
    while (candidate->leader >= floor + BYTE &&
           burst_value(burst, candidate->leader - BYTE, BYTE) == LEADER_BYTE)
        candidate->leader -= BYTE;
    const size_t span =
        block_span((uint8_t)burst_value(burst, sync + BLOCK_LENGTH_OFFSET * BYTE, BYTE));
    const size_t left = (burst->bits.size - sync) / BYTE;
    candidate->size = span < left ? span : left;
    for (size_t i = 0; i < candidate->size; i++)
        candidate->bytes[i] = (uint8_t)burst_value(burst, sync + i * BYTE, BYTE);
    candidate->end = sync + candidate->size * BYTE;
    candidate->block = block_parse(candidate->bytes, candidate->size);
}

/* Finds the next sync word that starts after `from` and before `limit`. */
static bool find_candidate(const Burst *burst, size_t floor, size_t from, size_t limit,
                           Candidate *candidate)
{
    uint32_t recent = UINT32_MAX;
    for (size_t bit = from; bit < burst->bits.size && bit < limit + 2 * BYTE; bit++) {
        recent = recent << 1 | (burst->bits.data[bit] & BIT_ONE);
        if ((recent & ((1U << SYNC_BITS) - 1)) == SYNC_PATTERN) {
            read_candidate(burst, floor, bit + 1 - 2 * BYTE, candidate);
            return true;
        }
    }
    return false;
}

/* Whether a gap, a filling tone or a leader comes next, as after any true block. */
static bool is_well_ended(const Burst *burst, const Candidate *candidate)
{
    const size_t end = candidate->end;
    const size_t limit = end + 8 * BYTE;
    return candidate->block.missing == 0 &&
           (burst->bits.size - end < STRAY_BITS ||
            count_changes(burst, end + BYTE, end + 5 * BYTE) == 0 ||
            find_leader(burst, end, limit) < limit);
}

/* Whether what comes before the sync word is no longer than a leader, however badly it was read. */
static bool is_all_leader(const Decoder *decoder, const Candidate *candidate)
{
    return candidate->sync - decoder->done < LEADER_SIZE * BYTE + STRAY_BITS;
}

/* The rest of a damaged block, or a private loader's data, may hold a likeness of a block. */
static bool is_credible(Decoder *decoder, const Candidate *candidate)
{
    Burst *burst = &decoder->burst;
    const size_t before = candidate->leader - decoder->done;
    const size_t near = before < 4 * STRAY_BITS ? before : 4 * STRAY_BITS;
    const bool after_data = !is_all_leader(decoder, candidate) &&
                            count_changes(burst, candidate->leader - near, candidate->leader) > 2;
    if (after_data && candidate->sync - candidate->leader < LEADER_SIZE / 2 * BYTE &&
        !candidate->block.checksum_good)
        return false;
    const bool in_cut_block = decoder->done == 0 && burst->start.time < decoder->cut_block_end;

    const bool suspect = in_cut_block || (after_data && candidate->block.type == BLOCK_END);
    return !suspect || is_well_ended(burst, candidate);
}

/* A misread length, or a splice, makes a block run over the next one. */
static void give_back_overrun(const Burst *burst, Candidate *candidate)
{
    if (candidate->block.checksum_good || is_well_ended(burst, candidate))
        return;
    const size_t floor = candidate->sync + 2 * BYTE;
    Candidate next;
    for (size_t from = floor;
         find_candidate(burst, floor, from, candidate->end + LEADER_SIZE * BYTE, &next);
         from = next.sync) {
        if (next.leader < candidate->end && next.block.checksum_good &&
            is_well_ended(burst, &next)) {
            candidate->size = (next.leader - candidate->sync) / BYTE;
            candidate->end = candidate->sync + candidate->size * BYTE;
            candidate->block = block_parse(candidate->bytes, candidate->size);
            return;
        }
    }
}

static bool is_misread(const Burst *burst, const Candidate *candidate)
{
    const size_t type = candidate->sync + BLOCK_TYPE_OFFSET * BYTE;
    /* The last bit has no edge to close it, and the checksum does not cover the type. */
    const size_t faults = burst_count(burst, candidate->sync, candidate->end - 1, FAULTS);
    const Block *block = &candidate->block;
    const bool known =
        block->type == BLOCK_HEADER || block->type == BLOCK_DATA || block->type == BLOCK_END;
    return faults > (block->checksum_good ? FAULTS_TOLERATED : 0U) ||
           (!known && burst_count(burst, type - 1, type + BYTE, FAULTS) > 0);
}

static void take_block(Decoder *decoder, const Candidate *candidate)
{
    Burst *burst = &decoder->burst;
    const Place start = burst_place(burst, candidate->leader);
    const Place end = burst_place(burst, candidate->end);
    const size_t leader_size = (candidate->sync - candidate->leader) / BYTE;
    Piece piece = start_piece(decoder, PIECE_BLOCK, start, end);
    piece.leader_size = (uint32_t)(leader_size > LEADER_SIZE ? leader_size : LEADER_SIZE);
    piece.is_fast = (burst->bits.data[candidate->sync] & BIT_FAST) != 0;
    Buffer bytes = {0};
    buffer_append_repeated(&bytes, LEADER_BYTE, piece.leader_size);
    buffer_append(&bytes, candidate->bytes, candidate->size);
    tape_append_piece(decoder->tape, piece, bytes.data, bytes.size);
    buffer_free(&bytes);

    const size_t missing = candidate->block.missing;
    decoder->last_is_cut = missing > 0;
    decoder->cut_block_end = 0;
    if (missing > 0) {
        const size_t rest = candidate->size < BLOCK_PAYLOAD_OFFSET ? BLOCK_SPAN_LIMIT : missing;
        const double bit_time = (double)(end.time - start.time) / (double)(end.bit - start.bit);
        decoder->cut_block_end = end.time + (uint64_t)((double)(rest * BYTE) * bit_time);
    } else if (is_misread(burst, candidate)) {
        spoil_last_block(decoder->tape);
    }
    if (candidate->block.type == BLOCK_HEADER || candidate->block.type == BLOCK_END)
        decoder->in_file = candidate->block.type == BLOCK_HEADER;
    decoder->block_count++;
}

static void decode_burst(Decoder *decoder)
{
    const Burst *burst = &decoder->burst;
    Candidate candidate;
    decoder->done = 0;
    size_t from = 0;
    while (find_candidate(burst, decoder->done, from, burst->bits.size, &candidate)) {
        from = candidate.sync;
        if (!is_credible(decoder, &candidate))
            continue;
        give_back_overrun(burst, &candidate);
        if (!is_all_leader(decoder, &candidate))
            take_stretch(decoder, candidate.leader);
        take_block(decoder, &candidate);
        from = decoder->done = candidate.end;
    }
    take_stretch(decoder, burst->bits.size);
}

size_t tape_decode(Tape *tape)
{
    Decoder decoder = {.tape = tape, .burst.signal = &tape->signal};
    tape->is_recording = true;
    while (burst_next(&decoder.burst))
        decode_burst(&decoder);
    buffer_free(&decoder.burst.bits);
    return decoder.block_count;
}
