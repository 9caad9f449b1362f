#include "emu/host/window/rewind.h"

#include <zlib.h>

/* Only a program that rewrites most of memory all the time gets less than the full minute. */
enum { BYTE_LIMIT = 6 * 1024 * 1024 };

static void forget_step(Rewind *rewind, RewindStep *step)
{
    rewind->bytes -= step->packed_size;
    rewind->count--;
    free(step->packed);
}

static void forget_oldest(Rewind *rewind)
{
    forget_step(rewind, &rewind->steps[rewind->first]);
    rewind->first = (rewind->first + 1) % REWIND_STEPS;
}

/* Doing this twice with the same `other` gives the first bytes back. */
static void differ(Buffer *bytes, const Buffer *other)
{
    const size_t common = bytes->size < other->size ? bytes->size : other->size;
    uint8_t *restrict changed = bytes->data;
    const uint8_t *restrict kept = other->data;
    for (size_t i = 0; i < common; i++)
        changed[i] ^= kept[i];
}

static void keep_difference(Rewind *rewind, const Buffer *difference)
{
    uLongf size = compressBound(difference->size);
    uint8_t *packed = memory_resize(NULL, size, 1);
    const bool good = compress2(packed, &size, difference->data, difference->size, 1) == Z_OK;
    while (rewind->count > 0 &&
           (!good || rewind->count == REWIND_STEPS || rewind->bytes + size > BYTE_LIMIT))
        forget_oldest(rewind);
    if (good) {
        rewind->steps[(rewind->first + rewind->count++) % REWIND_STEPS] =
            (RewindStep){memory_copy(packed, size), size, difference->size};
        rewind->bytes += size;
    }
    free(packed);
}

void rewind_record(Rewind *rewind, const Session *session)
{
    Buffer older = rewind->newest;
    rewind->newest = (Buffer){0};
    session_snapshot(session, &rewind->newest);
    if (older.size > 0) {
        differ(&older, &rewind->newest);
        keep_difference(rewind, &older);
    }
    buffer_free(&older);
}

bool rewind_go_back(Rewind *rewind, Session *session)
{
    if (rewind->newest.size > 0)
        session_restore(session, &rewind->newest);
    if (rewind->count == 0)
        return false;
    RewindStep *step = &rewind->steps[(rewind->first + rewind->count - 1) % REWIND_STEPS];
    Buffer older = {0};
    uLongf size = step->size;
    if (uncompress(buffer_extend(&older, size), &size, step->packed, step->packed_size) != Z_OK) {
        buffer_free(&older);
        return false;
    }
    differ(&older, &rewind->newest);
    buffer_free(&rewind->newest);
    rewind->newest = older;
    forget_step(rewind, step);
    return true;
}

void rewind_clear(Rewind *rewind)
{
    while (rewind->count > 0)
        forget_oldest(rewind);
    buffer_free(&rewind->newest);
}
