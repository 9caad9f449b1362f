#include "k7tools/tape/decode.h"

#include "k7tools/tape/stretch.h"

enum {
    SYNC_BITS = 3 * BYTE,
    SYNC_PATTERN = LEADER_BYTE << 16 | SYNC_FIRST << 8 | SYNC_SECOND,
    BLOCK_SPAN_LIMIT = BLOCK_PAYLOAD_OFFSET + UINT8_MAX + 1, /* for a length byte of 1 */
    /* One wrong edge always shows in the checksum, but several may cancel out. */
    FAULTS_TOLERATED = 1,
    /* Shorter stretches of faulty bits are noise: within a file, and elsewhere. */
    LOST_BLOCK_BITS_LEAST = 20 * BYTE,
    LOST_DATA_BITS_LEAST = 64 * BYTE,
    CODED_PULSES_LEAST = 1000,
    DATA_WINDOWS_LEAST = 6, /* more than noise or music gives by chance */
    DROP_OUT_LIMIT = 400 * MICROSECONDS_PER_MILLISECOND, /* a longer silence may be a pause */
};

typedef struct Decoder {
    Tape *tape;
    Burst burst;
    size_t done; /* bits of the burst that have been dealt with */
    size_t block_count;
    bool in_file;
    bool last_is_cut;
    bool last_is_ragged;    /* loose bytes that stopped within a byte */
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

/* ---- What lies between blocks ---- */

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

static bool is_noise(const Decoder *decoder, size_t from, size_t to)
{
    const Burst *burst = &decoder->burst;
    const size_t size = to - from;
    const size_t faults = burst_count(burst, from, from + size / BYTE * BYTE - 1, FAULTS);
    const bool led = burst_value(burst, from, 2 * BYTE) == LEADER_PAIR;
    const size_t least = led || decoder->in_file ? LOST_BLOCK_BITS_LEAST : LOST_DATA_BITS_LEAST;
    if (stretch_texture(burst, from, to).regular >= DATA_WINDOWS_LEAST)
        return false;
    return stretch_is_filler(burst, from, to) ||
           (faults > 0 && (size < least || (!led && faults > size / 4)));
}

/*
 * Loose bytes state no length, so a drop-out shows only in the way that they go on after it:
 * with no leader, and either at once or from the middle of a byte.
 */
static bool resumes_raw(const Decoder *decoder, size_t from, size_t to, Place start)
{
    const Burst *burst = &decoder->burst;
    const Tape *tape = decoder->tape;
    const size_t limit = from + LEADER_SIZE / 2 * BYTE;
    if (from > 0 || to < STRAY_BITS || tape->pieces.count == 0 ||
        last_piece(tape)->kind != PIECE_RAW || stretch_find_leader(burst, from, limit) < limit ||
        burst_count(burst, from, to, FAULTS) > 2 + to / 16)
        return false;
    return start.time < last_piece(tape)->end + DROP_OUT_LIMIT ||
           (decoder->last_is_ragged && !stretch_is_filler(burst, from, to));
}

static void take_raw(Decoder *decoder, size_t first, size_t to, Place start, Place end)
{
    const Burst *burst = &decoder->burst;
    const bool alone = first == 0 && to == burst->bits.size;
    const bool resumes = resumes_raw(decoder, first, to, start);
    const size_t from = resumes ? to % BYTE : stretch_data_start(burst, first, to);
    if (to - from < (alone ? STRAY_BITS : BYTE) || (!resumes && is_noise(decoder, from, to)))
        return;
    to = stretch_data_end(burst, from, to);

    Piece piece = start_piece(decoder, PIECE_RAW, start, end);
    piece.misread = resumes || stretch_is_misread(burst, from, to);
    decoder->last_is_ragged = !stretch_is_whole_bytes(to - from);
    Buffer bytes = {0};
    const size_t leader_size = (stretch_skip_leader(burst, from, to) - from) / BYTE;
    const bool after_noise = from > first || first > decoder->done;
    if (!resumes && after_noise && leader_size < LEADER_SIZE) /* the noise took its start */
        buffer_append_repeated(&bytes, LEADER_BYTE, LEADER_SIZE - leader_size);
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

static void take_part(Decoder *decoder, size_t from, size_t to)
{
    Burst *burst = &decoder->burst;
    if (to - from < BYTE)
        return;
    const Place start = burst_place(burst, from);
    const Place end = burst_place(burst, to);
    /* Another code breaks the ROM's rules all along; damage breaks them only here and there. */
    const Texture texture = stretch_texture(burst, from, to);
    if (start.time < decoder->cut_block_end) {
        settle_cut_block(decoder);
        last_piece(decoder->tape)->end = end.time;
    } else if (end.pulse - start.pulse >= CODED_PULSES_LEAST &&
               texture.irregular > texture.regular &&
               (follows_file_at_once(decoder, start) ||
                stretch_is_coded(burst->signal, start.pulse, end.pulse))) {
        take_pulses(decoder, start, end);
    } else {
        take_raw(decoder, from, to, start, end);
    }
}

/* Deals with the bits from `done` up to `to`, which hold no block. Loud noise leaves no gaps. */
static void take_stretch(Decoder *decoder, size_t to)
{
    for (size_t from = decoder->done; from < to;) {
        const size_t end = stretch_find_leader_after_noise(&decoder->burst, from, to);
        take_part(decoder, from, end);
        from = end;
    }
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
            stretch_count_changes(burst, end + BYTE, end + 5 * BYTE) == 0 ||
            stretch_find_leader(burst, end, limit) < limit);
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
    const bool after_data =
        !is_all_leader(decoder, candidate) &&
        stretch_count_changes(burst, candidate->leader - near, candidate->leader) > 2;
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
