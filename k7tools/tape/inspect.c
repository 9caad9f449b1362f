#include "k7tools/tape/inspect.h"

#include "k7tools/basic/basic.h"
#include "k7tools/tape/k7.h"

/* Blocks carry no number, so only a file's own structure can show that all of them are there. */
typedef enum Structure {
    STRUCTURE_EXACT,
    STRUCTURE_WITH_SPARE, /* whole, with more bytes after it */
    STRUCTURE_UNKNOWN,
    STRUCTURE_BROKEN,
} Structure;

typedef struct Inspection {
    Entry *entry;
    const Tape *tape;
    const Piece *pieces; /* the entry's */
    const Span *spans;
    bool is_first;
    bool is_private; /* a game's own loader reads it, though its header says machine code */
    Structure structure;
    size_t missing; /* bytes that a broken structure lacks; 0 if unknown */
    size_t spare;
    bool loss_placed; /* a finding says where bytes went missing */
} Inspection;

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* ---- The contents ---- */

static bool is_private_block(const Inspection *inspection, size_t index)
{
    const Piece *piece = &inspection->pieces[index];
    return piece->kind == PIECE_RAW &&
           k7_starts_private_block(inspection->tape->bytes.data + piece->offset, piece->size);
}

static bool has_private_block(const Inspection *inspection)
{
    for (size_t i = 0; i < inspection->entry->piece_count; i++)
        if (is_private_block(inspection, i))
            return true;
    return false;
}

/* Only the first file has to suit LOADM. */
static bool is_private_file(const Inspection *inspection)
{
    const Entry *entry = inspection->entry;
    if (inspection->is_first || (entry->map.is_whole && entry->map.ranges.count > 0))
        return false;
    return entry->contents.size == 0
               ? has_private_block(inspection)
               : !load_map_is_likely(entry->contents.data, entry->contents.size);
}

static void measure_machine_code(Inspection *inspection)
{
    LoadMap *map = &inspection->entry->map;
    inspection->is_private = is_private_file(inspection);
    if (inspection->is_private) {
        ARRAY_FREE(&map->ranges);
        *map = (LoadMap){0};
        return;
    }
    inspection->missing = map->missing;
    inspection->spare = map->spare;
    inspection->structure = map->is_whole ? STRUCTURE_EXACT : STRUCTURE_BROKEN;
}

static void measure_basic(Inspection *inspection)
{
    const Buffer *contents = &inspection->entry->contents;
    inspection->structure = STRUCTURE_BROKEN;
    if (contents->size < BASIC_HEAD_SIZE || contents->data[0] < BASIC_PROTECTED_MARK)
        return;
    const size_t stated = BASIC_HEAD_SIZE + (size_t)read_be16(contents->data + 1);
    if (contents->size < stated) {
        inspection->missing = stated - contents->size;
    } else {
        inspection->spare = contents->size - stated;
        inspection->structure = STRUCTURE_EXACT;
    }
}

static void measure_structure(Inspection *inspection)
{
    const Content content = inspection->entry->content;
    inspection->structure = STRUCTURE_UNKNOWN;
    if (content == CONTENT_MACHINE_CODE)
        measure_machine_code(inspection);
    else if (content == CONTENT_BASIC || content == CONTENT_BASIC_PROTECTED)
        measure_basic(inspection);
    else if (content == CONTENT_BASIC_TEXT && inspection->entry->contents.size == 0)
        inspection->structure = STRUCTURE_BROKEN;
    if (inspection->structure == STRUCTURE_EXACT && inspection->spare > 0)
        inspection->structure = STRUCTURE_WITH_SPARE;
}

/* The ROM itself must read the first file, so no publisher spoils that one on purpose. */
static Gravity gravity_of_lack(const Inspection *inspection)
{
    return inspection->is_first ? GRAVITY_LOSS : GRAVITY_DAMAGE;
}

static void report_structure(const Inspection *inspection)
{
    Entry *entry = inspection->entry;
    const uint64_t time = entry->span.start;
    if (inspection->is_private)
        entry_add_finding(entry, GRAVITY_ODDITY, 0, time,
                          "not in LOADM's format; it may be for a game's own loader");
    if (inspection->structure == STRUCTURE_WITH_SPARE)
        entry_add_finding(entry, GRAVITY_ODDITY, 0, time, "%zu byte%s after the end of the program",
                          inspection->spare, plural(inspection->spare));
    if (inspection->structure != STRUCTURE_BROKEN) {
        if (entry->map.has_empty_record)
            entry_add_finding(entry, GRAVITY_DAMAGE, 0, time, "LOADM fails on its empty record");
        return;
    }
    entry->contents_damaged = true;
    const char *cause = inspection->loss_placed ? ""
                        : entry->has_end        ? "; a block may be lost"
                                                : "; the file is cut short";
    if (inspection->missing > 0)
        entry_add_finding(entry, gravity_of_lack(inspection), 0, time,
                          "the program is incomplete: it lacks at least %zu byte%s%s",
                          inspection->missing, plural(inspection->missing), cause);
    else
        entry_add_finding(entry, gravity_of_lack(inspection), 0, time,
                          "the contents are not a whole program%s", cause);
}

/* ---- The pieces ---- */

static void inspect_block(Inspection *inspection, size_t index, size_t number)
{
    Entry *entry = inspection->entry;
    const Piece *piece = &inspection->pieces[index];
    const Block block = tape_block(inspection->tape, piece);
    const uint64_t time = inspection->spans[index].start;
    const bool is_header = entry->has_header && number == 1;
    const bool needed = block.type != BLOCK_END &&
                        (block.missing == 0 || inspection->structure >= STRUCTURE_UNKNOWN);
    if (!block.checksum_good && needed)
        entry->contents_damaged = true;

    if (piece->misread) {
        entry_add_finding(entry, GRAVITY_LOSS, number, time,
                          "damaged: the signal is too poor to read, so the checksum is bad");
    } else if (block.missing > 0) {
        entry_add_finding(entry, needed ? gravity_of_lack(inspection) : GRAVITY_DAMAGE, number,
                          time, "cut short: the tape ends within this block");
        inspection->loss_placed = true;
    } else if (!block.checksum_good) {
        entry_add_finding(entry, GRAVITY_DAMAGE, number, time, "bad checksum");
    }
    if (is_header && block.size > FILE_HEADER_SIZE)
        entry_add_finding(entry, GRAVITY_ODDITY, number, time, "the header has %zu bytes, not %d",
                          block.size, FILE_HEADER_SIZE);
    if (block.type == BLOCK_END && block.size > 0)
        entry_add_finding(entry, GRAVITY_ODDITY, number, time, "the end block holds %zu byte%s",
                          block.size, plural(block.size));
}

static void inspect_loose_bytes(Inspection *inspection, size_t index, size_t blocks_before)
{
    enum { BLOCK_SIZE_LEAST = LEADER_SIZE + BLOCK_PAYLOAD_OFFSET + 1 };
    Entry *entry = inspection->entry;
    const Piece *piece = &inspection->pieces[index];
    const bool within = entry->block_count > 0 && (entry->has_end || !entry->has_header);
    const bool may_be_block = entry->has_header && within && piece->size >= BLOCK_SIZE_LEAST &&
                              inspection->structure != STRUCTURE_EXACT &&
                              !is_private_block(inspection, index);
    const uint64_t time = inspection->spans[index].start;
    if (piece->misread && inspection->structure == STRUCTURE_EXACT &&
        !has_private_block(inspection)) {
        entry_add_finding(entry, GRAVITY_ODDITY, 0, time, "noise between blocks");
    } else if (piece->misread) {
        entry_add_finding(entry, GRAVITY_LOSS, entry->block_count > 0 ? blocks_before + 1 : 0, time,
                          "damaged: about %u bytes are too poor to read", piece->size);
        entry->contents_damaged = inspection->loss_placed = true;
    } else if (may_be_block) {
        entry_add_finding(entry, GRAVITY_DAMAGE, blocks_before + 1, time,
                          "%u bytes with no sync word; a block may be lost", piece->size);
        entry->contents_damaged = inspection->loss_placed = true;
    }
}

/*
 * The least gap before a block that shows another to be lost there. A writer leaves the same gap
 * each time, but may leave more after the header and before the end block.
 */
static uint64_t telling_gap(const Inspection *inspection, uint64_t usual, size_t number)
{
    enum { SHORT_BLOCK = 200000, FULL_BLOCK = 1500000, MOTOR_STOP = 500000 }; /* at least */
    const Entry *entry = inspection->entry;
    const bool even = entry->header.stops_motor && usual >= MOTOR_STOP;
    const bool broken = inspection->structure == STRUCTURE_BROKEN;
    if (number == 2 && !even && !broken)
        return UINT64_MAX;
    return usual * 7 / 4 + (even || (broken && number > 2) ? SHORT_BLOCK : FULL_BLOCK);
}

static void inspect_gaps(Inspection *inspection)
{
    Entry *entry = inspection->entry;
    uint64_t usual = UINT32_MAX;
    for (size_t i = 1; i < entry->piece_count; i++)
        if (inspection->pieces[i].kind == PIECE_BLOCK && inspection->pieces[i].gap < usual)
            usual = inspection->pieces[i].gap;

    size_t number = 1;
    for (size_t i = 1; i < entry->piece_count; i++) {
        const Piece *piece = &inspection->pieces[i];
        if (piece->kind != PIECE_BLOCK || piece->gap < telling_gap(inspection, usual, ++number) ||
            piece[-1].misread)
            continue;
        entry_add_finding(entry, GRAVITY_LOSS, number++, piece->start - piece->gap,
                          "lost: %.1f s of tape hold nothing that can be read",
                          (double)piece->gap / MICROSECONDS_PER_SECOND);
        entry->contents_damaged = inspection->loss_placed = true;
    }
}

/* What several pieces may have alike, and is worth saying once. */
typedef struct Tally {
    size_t marked, short_leaders, odd_types, padding, fast;
} Tally;

static void tally_piece(Tally *tally, const Tape *tape, const Piece *piece)
{
    if (piece->kind == PIECE_PADDING)
        tally->padding += piece->size;
    if (piece->kind != PIECE_BLOCK)
        return;
    const int type = tape_block(tape, piece).type;
    tally->marked += tape->bytes.data[piece->offset] != LEADER_BYTE;
    tally->short_leaders += piece->leader_size < LEADER_SIZE;
    tally->odd_types += type > BLOCK_DATA && type != BLOCK_END;
    tally->fast += piece->is_fast;
}

static void report_count(Entry *entry, size_t count, const char *noun, const char *rest)
{
    if (count > 0)
        entry_add_finding(entry, GRAVITY_ODDITY, 0, entry->span.start, "%zu %s%s %s", count, noun,
                          plural(count), rest);
}

static void inspect_pieces(Inspection *inspection)
{
    Entry *entry = inspection->entry;
    Tally tally = {0};
    size_t blocks = 0;
    for (size_t i = 0; i < entry->piece_count; i++) {
        const Piece *piece = &inspection->pieces[i];
        tally_piece(&tally, inspection->tape, piece);
        if (piece->kind == PIECE_BLOCK)
            inspect_block(inspection, i, ++blocks);
        else if (piece->kind == PIECE_RAW)
            inspect_loose_bytes(inspection, i, blocks);
    }
    report_count(entry, tally.marked, "leader", "with an emulator's marker");
    report_count(entry, tally.short_leaders, "leader", "shorter than 16 bytes");
    report_count(entry, tally.odd_types, "block", "of an unusual type");
    report_count(entry, tally.fast, "block", "at the MO6's 2400 baud");
    report_count(entry, entry->loose.size, "byte", "outside any block");
    report_count(entry, tally.padding, "zero", "of padding");
}

/* ---- The whole ---- */

static bool has_control_code(const uint8_t *field, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (field[i] < ' ' || field[i] > '~')
            return true;
    return false;
}

static bool ends_in_cut_block(const Inspection *inspection)
{
    const Piece *last = &inspection->pieces[inspection->entry->piece_count - 1];
    return last->kind == PIECE_BLOCK && tape_block(inspection->tape, last).missing > 0;
}

static void inspect_file(const Inspection *inspection)
{
    Entry *entry = inspection->entry;
    if (has_control_code(entry->header.name, FILE_NAME_SIZE) ||
        has_control_code(entry->header.extension, FILE_EXTENSION_SIZE))
        entry_add_finding(entry, GRAVITY_ODDITY, 0, entry->span.start,
                          "control characters in the name");
    if (!entry->has_end && inspection->is_private && has_private_block(inspection)) {
        entry_add_finding(entry, GRAVITY_ODDITY, 0, entry->span.start, "no end block");
    } else if (!entry->has_end && !ends_in_cut_block(inspection)) {
        const bool whole = inspection->structure < STRUCTURE_UNKNOWN;
        entry_add_finding(entry, whole ? GRAVITY_DAMAGE : gravity_of_lack(inspection),
                          entry->block_count + 1, entry->span.end,
                          "missing: the file is cut short, with no end block");
        entry->contents_damaged = entry->contents_damaged || !whole;
    }
    report_structure(inspection);
}

/* A game's own loader may want blocks with no header, but the ROM does not. */
static void inspect_headerless(const Inspection *inspection)
{
    Entry *entry = inspection->entry;
    const Buffer *contents = &entry->contents;
    LoadMap map = load_map_read(contents->data, contents->size);
    const bool is_program =
        (map.is_whole && map.ranges.count > 0) ||
        (contents->size > BASIC_HEAD_SIZE && contents->data[0] >= BASIC_PROTECTED_MARK &&
         read_be16(contents->data + 1) == contents->size - BASIC_HEAD_SIZE);
    ARRAY_FREE(&map.ranges);
    const bool was_file =
        entry->has_end && (is_program || inspection->tape->is_recording) && entry->block_count > 1;
    if (inspection->is_first || was_file)
        entry_add_finding(entry, gravity_of_lack(inspection), 0, entry->span.start,
                          "the file's header block is missing");
}

bool inspect_entry(Entry *entry, const Tape *tape, const Span *spans, bool is_first)
{
    Inspection inspection = {.entry = entry,
                             .tape = tape,
                             .pieces = tape->pieces.items + entry->first_piece,
                             .spans = spans + entry->first_piece,
                             .is_first = is_first};
    measure_structure(&inspection);
    inspect_pieces(&inspection);
    if (tape->is_recording && entry->has_header && inspection.structure != STRUCTURE_EXACT)
        inspect_gaps(&inspection);
    if (entry->has_header)
        inspect_file(&inspection);
    else if (entry->content == CONTENT_HEADERLESS)
        inspect_headerless(&inspection);

    const bool is_last = entry->first_piece + entry->piece_count == tape->pieces.count;
    const bool unfinished = entry->has_header ? !entry->has_end : ends_in_cut_block(&inspection);
    /* Much after the last block is a private loader's data, not the stump of a leader. */
    return is_last && unfinished && inspection.structure >= STRUCTURE_UNKNOWN &&
           entry->loose.size < 2 * LEADER_SIZE;
}
