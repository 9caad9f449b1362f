#include "k7tools/tape/catalogue.h"

#include "k7tools/basic/basic.h"
#include "k7tools/tape/inspect.h"

void catalogue_free(Catalogue *catalogue)
{
    for (size_t i = 0; i < catalogue->entries.count; i++)
        entry_free(&catalogue->entries.items[i]);
    ARRAY_FREE(&catalogue->entries);
    *catalogue = (Catalogue){0};
}

static Entry start_entry(const Tape *tape, size_t first_piece)
{
    size_t at = first_piece;
    while (at + 1 < tape->pieces.count && tape->pieces.items[at].kind == PIECE_PADDING)
        at++;
    const Piece *piece = &tape->pieces.items[at];
    Entry entry = {.first_piece = first_piece};
    entry.has_header = tape_header(tape, piece, &entry.header);
    entry.content = entry.has_header              ? CONTENT_OTHER
                    : piece->kind == PIECE_BLOCK  ? CONTENT_HEADERLESS
                    : piece->kind == PIECE_PULSES ? CONTENT_PULSES
                                                  : CONTENT_RAW;
    return entry;
}

static bool belongs(const Entry *entry, const Tape *tape, const Piece *piece)
{
    FileHeader header;
    if (piece->kind == PIECE_PADDING)
        return true;
    switch (entry->content) {
    case CONTENT_PULSES: return piece->kind == PIECE_PULSES;
    case CONTENT_RAW: return piece->kind == PIECE_RAW;
    default: break;
    }
    if (entry->has_end || piece->kind == PIECE_PULSES)
        return false;
    return entry->block_count == 0 || !tape_header(tape, piece, &header);
}

static void gather(Entry *entry, const Tape *tape, const Piece *piece)
{
    if (piece->kind == PIECE_RAW)
        buffer_append(entry->content == CONTENT_RAW ? &entry->contents : &entry->loose,
                      tape->bytes.data + piece->offset, piece->size);
    if (piece->kind != PIECE_BLOCK || (++entry->block_count == 1 && entry->has_header))
        return;
    /* BASIC takes a block of any other type as data. */
    const Block block = tape_block(tape, piece);
    entry->has_end = block.type == BLOCK_END;
    buffer_append(entry->has_end ? &entry->hidden : &entry->contents, block.payload, block.size);
}

static Content content_of_file(const Entry *entry)
{
    switch (entry->header.kind) {
    case FILE_MACHINE_CODE: return CONTENT_MACHINE_CODE;
    case FILE_DATA: return CONTENT_DATA;
    case FILE_BASIC: break;
    default: return CONTENT_OTHER;
    }
    if (entry->header.is_text)
        return CONTENT_BASIC_TEXT;
    return entry->contents.size > 0 && entry->contents.data[0] == BASIC_PROTECTED_MARK
               ? CONTENT_BASIC_PROTECTED
               : CONTENT_BASIC;
}

static Entry read_entry(const Tape *tape, const Span *spans, size_t first_piece)
{
    Entry entry = start_entry(tape, first_piece);
    bool started = false;
    for (size_t i = first_piece;
         i < tape->pieces.count && belongs(&entry, tape, &tape->pieces.items[i]); i++) {
        const Piece *piece = &tape->pieces.items[i];
        entry.piece_count++;
        if (piece->kind == PIECE_PADDING)
            continue;
        gather(&entry, tape, piece);
        entry.span = (Span){started ? entry.span.start : spans[i].start, spans[i].end};
        started = true;
    }
    if (entry.has_header)
        entry.content = content_of_file(&entry);
    if (entry.content == CONTENT_MACHINE_CODE)
        entry.map = load_map_read(entry.contents.data, entry.contents.size);
    return entry;
}

static uint64_t find_spans(const Tape *tape, Span *spans)
{
    if (!tape->is_recording) {
        const TapeTiming timing = tape_default_timing();
        return tape_lay_out(tape, &timing, spans);
    }
    for (size_t i = 0; i < tape->pieces.count; i++)
        spans[i] = (Span){tape->pieces.items[i].start, tape->pieces.items[i].end};
    return tape->signal.duration;
}

void catalogue_note_break(Entry *entry, const Tape *tape)
{
    if (tape->breaks_off && entry->first_piece + entry->piece_count == tape->pieces.count)
        entry_add_finding(entry, GRAVITY_LOSS, 0, tape->signal.duration,
                          "the audio file is corrupt or cut; part of it cannot be read");
}

void catalogue_build(Catalogue *catalogue, const Tape *tape)
{
    Span *spans = memory_allocate(tape->pieces.count, sizeof *spans);
    catalogue->duration = find_spans(tape, spans);
    size_t blocks = 0;
    for (size_t at = 0; at < tape->pieces.count;) {
        Entry entry = read_entry(tape, spans, at);
        at += entry.piece_count;
        catalogue->is_cut = inspect_entry(&entry, tape, spans, blocks == 0) && blocks == 0;
        blocks += entry.block_count;
        catalogue_note_break(&entry, tape);
        if (entry.gravity > catalogue->gravity)
            catalogue->gravity = entry.gravity;
        ARRAY_PUSH(&catalogue->entries, entry);
    }
    free(spans);
}

const Entry *catalogue_first_file(const Catalogue *catalogue)
{
    for (size_t i = 0; i < catalogue->entries.count; i++)
        if (catalogue->entries.items[i].has_header)
            return &catalogue->entries.items[i];
    return NULL;
}
