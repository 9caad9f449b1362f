/*
 * A tape made ready for the deck, with what mo5emu needs to know of its files.
 * All zero is no tape; its holder releases it with cassette_free(), also after a failure.
 */
#ifndef MO5KIT_EMU_HOST_CASSETTE_H
#define MO5KIT_EMU_HOST_CASSETTE_H

#include "emu/core/mo5.h"
#include "emu/host/notice.h"
#include "k7tools/tape/edges.h"
#include "k7tools/tape/load_map.h"

typedef struct Cassette {
    char *name; /* of its file, for messages */
    Edges edges;
    Buffer k7;         /* its bytes, unless it is a recording */
    LoadMap first_map; /* where its first file loads, if that is machine code */
    bool starts_with_basic;
    bool holds_basic;
    bool is_cut; /* its last file is not whole */
    bool first_file_is_cut;
} Cassette;

/* Reads `contents` if the file is in memory already; else NULL. Damage is only warned of. */
bool cassette_load(Cassette *cassette, const char *path, const Buffer *contents,
                   const Notifier *notifier, Error *error);
void cassette_free(Cassette *cassette);

/* Puts it in the deck, or empties the deck. The cassette must stay alive while it is there. */
void cassette_insert(const Cassette *cassette, Mo5 *machine, bool free_running);

#endif
