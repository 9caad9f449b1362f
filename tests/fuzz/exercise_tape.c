#include "tests/fuzz/exercise_tape.h"

#include "k7tools/basic/basic.h"
#include "k7tools/tape/catalogue.h"
#include "k7tools/tape/edges.h"

static void describe(const Entry *entry)
{
    Buffer text = {0};
    for (size_t i = 0; i < entry->findings.count; i++)
        finding_describe(&text, entry, &entry->findings.items[i]);
    basic_list(entry->contents.data, entry->contents.size, &text);
    buffer_free(&text);
}

void exercise_tape(const Tape *tape)
{
    for (size_t i = 0; i < tape->pieces.count; i++) {
        const Piece *piece = &tape->pieces.items[i];
        if (piece->kind == PIECE_BLOCK && piece->misread && tape_block(tape, piece).checksum_good)
            abort();
    }
    Catalogue catalogue = {0};
    catalogue_build(&catalogue, tape);
    for (size_t i = 0; i < catalogue.entries.count; i++)
        describe(&catalogue.entries.items[i]);
    catalogue_free(&catalogue);

    const TapeTiming timing = tape_default_timing();
    Signal signal = {0};
    tape_modulate(tape, &timing, &signal);
    if (signal.duration != tape_lay_out(tape, &timing, NULL))
        abort();
    signal_free(&signal);
    free(tape_edges(tape).times);
}
