#include "emu/debug/history.h"

#include "emu/core/mo5_state.h"

#include <string.h>

enum {
    PATCH_HEADER_SIZE = 8, /* an offset and a length, then the bytes */
    COMPARED_BLOCK = 256,
    MOST_PATCH_BYTES = 256 * 1024, /* in one chapter; a stream of pen moves needs a few thousand */
};

static void take_snapshot(const Mo5 *machine, Buffer *snapshot)
{
    size_t size = mo5_snapshot(machine, snapshot->data, snapshot->capacity);
    if (size > snapshot->capacity) {
        snapshot->data = memory_resize(snapshot->data, size, 1);
        snapshot->capacity = size;
        mo5_snapshot(machine, snapshot->data, size);
    }
    snapshot->size = size;
}

static void restore(const History *history, const Buffer *snapshot)
{
    mo5_restore(history->machine, snapshot->data, snapshot->size);
}

static void destroy_chapter(Chapter *chapter)
{
    buffer_free(&chapter->snapshot);
    buffer_free(&chapter->patches);
    call_stack_free(&chapter->stack);
    ARRAY_FREE(&chapter->changes);
    free(chapter);
}

static void add_chapter(History *history, const CallStack *stack)
{
    if (history->count > 0 && history_last(history)->start == history->end)
        destroy_chapter(history->chapters[--history->count]);
    if (history->count == HISTORY_CHAPTERS) {
        destroy_chapter(history->chapters[0]);
        history->count--;
        for (size_t i = 0; i < history->count; i++)
            history->chapters[i] = history->chapters[i + 1];
    }
    Chapter *chapter = memory_allocate(1, sizeof *chapter);
    chapter->start = history->end;
    take_snapshot(history->machine, &chapter->snapshot);
    call_stack_copy(&chapter->stack, stack);
    history->chapters[history->count++] = chapter;
}

History *history_create(Mo5 *machine, const CallStack *stack)
{
    History *history = memory_allocate(1, sizeof *history);
    history->machine = machine;
    history_after_run(history);
    add_chapter(history, stack);
    return history;
}

void history_destroy(History *history)
{
    if (!history)
        return;
    for (size_t i = 0; i < history->count; i++)
        destroy_chapter(history->chapters[i]);
    buffer_free(&history->present);
    buffer_free(&history->scratch);
    free(history);
}

static bool differs_at(const Buffer *old, const Buffer *new, size_t offset)
{
    return offset >= old->size || old->data[offset] != new->data[offset];
}

static void append_differences(Buffer *patches, const Buffer *old, const Buffer *new)
{
    size_t common = old->size < new->size ? old->size : new->size;
    for (size_t offset = 0; offset < new->size;) {
        if (offset % COMPARED_BLOCK == 0 && offset + COMPARED_BLOCK <= common &&
            memcmp(old->data + offset, new->data + offset, COMPARED_BLOCK) == 0) {
            offset += COMPARED_BLOCK;
        } else if (!differs_at(old, new, offset)) {
            offset++;
        } else {
            size_t start = offset;
            while (offset < new->size && differs_at(old, new, offset))
                offset++;
            buffer_append_be32(patches, (uint32_t)start);
            buffer_append_be32(patches, (uint32_t)(offset - start));
            buffer_append(patches, new->data + start, offset - start);
        }
    }
}

void history_before_run(History *history, const CallStack *stack)
{
    Chapter *chapter = history_last(history);
    take_snapshot(history->machine, &history->scratch);
    size_t first_byte = chapter->patches.size;
    append_differences(&chapter->patches, &history->present, &history->scratch);
    if (chapter->patches.size > first_byte || history->present.size != history->scratch.size) {
        ARRAY_PUSH(&chapter->changes, (Change){history->end, history->scratch.size, first_byte,
                                               chapter->patches.size});
        history_after_run(history);
    }
    if (history->end - chapter->start >= CHAPTER_CYCLES || chapter->patches.size > MOST_PATCH_BYTES)
        add_chapter(history, stack);
}

void history_after_run(History *history)
{
    history->end = mo5_cycle(history->machine);
    take_snapshot(history->machine, &history->present);
}

size_t history_chapter_at(const History *history, uint64_t cycle)
{
    size_t chapter = history->count - 1;
    while (chapter > 0 && history->chapters[chapter]->start > cycle)
        chapter--;
    return chapter;
}

uint64_t history_chapter_end(const History *history, size_t chapter)
{
    return chapter + 1 < history->count ? history->chapters[chapter + 1]->start : history->end;
}

static void make_change(History *history, const Chapter *chapter, const Change *change)
{
    Buffer *snapshot = &history->scratch;
    take_snapshot(history->machine, snapshot);
    if (change->snapshot_size > snapshot->size)
        buffer_append_repeated(snapshot, 0, change->snapshot_size - snapshot->size);
    snapshot->size = change->snapshot_size;
    for (size_t at = change->first_byte; at < change->end_byte;) {
        const uint8_t *patch = chapter->patches.data + at;
        uint32_t length = read_be32(patch + sizeof(uint32_t));
        memcpy(snapshot->data + read_be32(patch), patch + PATCH_HEADER_SIZE, length);
        at += PATCH_HEADER_SIZE + length;
    }
    restore(history, snapshot);
}

void history_arrive(History *history)
{
    uint64_t now = mo5_cycle(history->machine);
    size_t index = history_chapter_at(history, now);
    const Chapter *chapter = history->chapters[index];
    if (chapter->start == now)
        restore(history, &chapter->snapshot);
    for (size_t i = 0; i < chapter->changes.count; i++)
        if (chapter->changes.items[i].cycle == now)
            make_change(history, chapter, &chapter->changes.items[i]);
}

void history_open_chapter(History *history, size_t chapter, CallStack *stack)
{
    restore(history, &history->chapters[chapter]->snapshot);
    call_stack_copy(stack, &history->chapters[chapter]->stack);
    history_arrive(history);
}

uint64_t history_next_event(const History *history)
{
    uint64_t now = mo5_cycle(history->machine);
    size_t index = history_chapter_at(history, now);
    const Chapter *chapter = history->chapters[index];
    for (size_t i = 0; i < chapter->changes.count; i++)
        if (chapter->changes.items[i].cycle > now)
            return chapter->changes.items[i].cycle;
    return history_chapter_end(history, index);
}

void history_return(History *history)
{
    restore(history, &history->present);
}

void history_cut(History *history)
{
    history_after_run(history);
    size_t last = history_chapter_at(history, history->end);
    while (history->count > last + 1)
        destroy_chapter(history->chapters[--history->count]);
    Chapter *chapter = history_last(history);
    while (chapter->changes.count > 0 &&
           chapter->changes.items[chapter->changes.count - 1].cycle > history->end)
        chapter->patches.size = chapter->changes.items[--chapter->changes.count].first_byte;
}

size_t history_memory(const History *history)
{
    size_t size = history->present.capacity + history->scratch.capacity;
    for (size_t i = 0; i < history->count; i++) {
        const Chapter *chapter = history->chapters[i];
        size += sizeof *chapter + chapter->snapshot.capacity + chapter->patches.capacity +
                chapter->stack.capacity * sizeof(Frame) +
                chapter->changes.capacity * sizeof(Change);
    }
    return size;
}
