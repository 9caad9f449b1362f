#include "k7tools/slow_down.h"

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

static void unpack(Entry *entry, const Intervals *intervals, uint64_t start)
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
}

static bool is_stub(const Entry *entry)
{
    return entry->content == CONTENT_MACHINE_CODE &&
           turbo_is_stub(entry->contents.data, entry->contents.size);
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
        if (is_stub(&entry)) {
            const uint64_t start = entry.span.end;
            for (; i < count && entries[i].block_count == 0; i++) {
                entry.piece_count += entries[i].piece_count;
                entry.span.end = entries[i].span.end;
                entry_free(&entries[i]);
            }
            Intervals intervals =
                intervals_between(&cursor, start, i < count ? entries[i].span.start : UINT64_MAX);
            unpack(&entry, &intervals, start);
            ARRAY_FREE(&intervals);
        }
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
