#include "k7tools/turbo/slow_down.h"

#include "k7tools/turbo/unpack.h"

enum { END_RECORD_SIZE = 5 };

typedef ARRAY(uint32_t) Intervals;

/* A place in a signal, which only moves on. */
typedef struct Cursor {
    const Signal *signal;
    size_t pulse;
    uint64_t time;
} Cursor;

/* From the signal rather than from pieces, whose bounds are a guess where a recording is poor. */
static Intervals intervals_between(Cursor *cursor, uint64_t start, uint64_t end)
{
    Intervals intervals = {0};
    for (; cursor->pulse < cursor->signal->pulses.count && cursor->time < end; cursor->pulse++) {
        const uint32_t duration = cursor->signal->pulses.items[cursor->pulse].duration;
        if (cursor->time >= start)
            ARRAY_PUSH(&intervals, duration);
        cursor->time += duration;
    }
    return intervals;
}

/* Returns when its last block ends; or UINT64_MAX after damage, which hides where it ends. */
static uint64_t unpack(Entry *entry, const Intervals *intervals, uint64_t start)
{
    Image program = {0};
    TurboDamage damage;
    const bool whole = turbo_unpack(intervals->items, intervals->count, &program, &damage);
    entry->is_turbo = true;
    entry->contents.size = 0;
    image_write(&program, IMAGE_FORMAT_DECB, &entry->contents);
    image_free(&program);
    if (!whole) {
        entry->contents.size -= END_RECORD_SIZE; /* so that what is left cannot pass as a program */
        entry->contents_damaged = true;
        entry_add_finding(entry, GRAVITY_LOSS, 0, start + damage.time,
                          "damaged in turbo block %zu: %s", damage.block, damage.cause);
    }
    ARRAY_FREE(&entry->map.ranges);
    entry->map = load_map_read(entry->contents.data, entry->contents.size);
    return whole ? start + damage.end : UINT64_MAX;
}

static bool is_stub(const Entry *entry)
{
    return entry->content == CONTENT_MACHINE_CODE &&
           turbo_is_stub(entry->contents.data, entry->contents.size);
}

/* Reads a stub's program, and takes over and frees those of the `next` entries that hold it. */
static size_t join_pulses(Entry *stub, Entry *next, size_t count, const Tape *tape, Cursor *cursor)
{
    size_t blockless = 0;
    while (blockless < count && next[blockless].block_count == 0)
        blockless++;
    const uint64_t start = stub->span.end;
    Intervals intervals = intervals_between(
        cursor, start, blockless < count ? next[blockless].span.start : UINT64_MAX);
    const uint64_t end = unpack(stub, &intervals, start);
    ARRAY_FREE(&intervals);

    size_t taken = 0;
    for (; taken < blockless && next[taken].span.start < end; taken++) {
        stub->piece_count += next[taken].piece_count;
        stub->span.end = next[taken].span.end;
        entry_free(&next[taken]);
    }
    if (taken > 0)
        catalogue_note_break(stub, tape);
    return taken;
}

void slow_down_catalogue(Catalogue *catalogue, const Tape *tape)
{
    Entry *entries = catalogue->entries.items;
    const size_t count = catalogue->entries.count;
    Cursor cursor = {.signal = &tape->signal};
    catalogue->entries.count = 0;
    catalogue->gravity = GRAVITY_NONE;
    for (size_t i = 0; i < count;) {
        Entry entry = entries[i++];
        if (is_stub(&entry))
            i += join_pulses(&entry, entries + i, count - i, tape, &cursor);
        if (entry.gravity > catalogue->gravity)
            catalogue->gravity = entry.gravity;
        entries[catalogue->entries.count++] = entry;
    }
}

bool slow_down_tape(Tape *plain, const Catalogue *catalogue, const Tape *tape)
{
    bool any = false;
    for (size_t i = 0; i < catalogue->entries.count; i++) {
        const Entry *entry = &catalogue->entries.items[i];
        if (entry->is_turbo)
            tape_append_file(plain, &entry->header, entry->contents.data, entry->contents.size);
        for (size_t j = 0; !entry->is_turbo && j < entry->piece_count; j++) {
            const Piece *piece = &tape->pieces.items[entry->first_piece + j];
            if (piece->kind != PIECE_PULSES)
                tape_append_piece(plain, *piece, tape->bytes.data + piece->offset, piece->size);
        }
        any = any || entry->is_turbo;
    }
    return any;
}
