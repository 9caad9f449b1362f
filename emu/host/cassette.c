#include "emu/host/cassette.h"

#include "common/file.h"
#include "k7tools/tape/catalogue.h"
#include "k7tools/tape/tape_file.h"
#include "k7tools/turbo/slow_down.h"

/* A protected tape can have hundreds of wrong checksums, on purpose: one line is enough. */
static void warn_of_damage(const Cassette *cassette, const Catalogue *catalogue,
                           const Notifier *notifier)
{
    Buffer worst = {0};
    size_t count = 0;
    for (size_t i = 0; i < catalogue->entries.count; i++) {
        const Entry *entry = &catalogue->entries.items[i];
        for (size_t j = 0; j < entry->findings.count; j++) {
            const Finding *finding = &entry->findings.items[j];
            if (finding->gravity < GRAVITY_DAMAGE)
                continue;
            count++;
            if (finding->gravity == catalogue->gravity && worst.size == 0)
                finding_describe(&worst, entry, finding);
        }
    }
    if (count > 0)
        notify(notifier, SEVERITY_WARNING, "%s: %s%s", cassette->name, buffer_string(&worst),
               count > 1 ? " ('k7tool check' lists more)" : "");
    buffer_free(&worst);
}

static void note_first_file(Cassette *cassette, const Catalogue *catalogue)
{
    const Entry *first = catalogue_first_file(catalogue);
    if (first == NULL)
        return;
    cassette->starts_with_basic = first->header.kind == FILE_BASIC;
    if (first->content == CONTENT_MACHINE_CODE)
        cassette->first_map = load_map_read(first->contents.data, first->contents.size);
}

static void note_files(Cassette *cassette, const Tape *tape, const Notifier *notifier)
{
    Catalogue catalogue = {0};
    catalogue_build(&catalogue, tape);
    slow_down_catalogue(&catalogue, tape);
    note_first_file(cassette, &catalogue);
    for (size_t i = 0; i < catalogue.entries.count; i++) {
        const Entry *entry = &catalogue.entries.items[i];
        cassette->holds_basic |= entry->has_header && entry->header.kind == FILE_BASIC;
        if (entry->block_count > 0)
            cassette->is_cut =
                entry->gravity == GRAVITY_LOSS || (entry->has_header && !entry->has_end);
    }
    cassette->first_file_is_cut = catalogue.is_cut;
    cassette->is_cut |= catalogue.is_cut;
    warn_of_damage(cassette, &catalogue, notifier);
    catalogue_free(&catalogue);
}

bool cassette_load(Cassette *cassette, const char *path, const Buffer *contents,
                   const Notifier *notifier, Error *error)
{
    Tape tape = {0};
    cassette->name = string_copy(file_display_name(path));
    const bool good = contents != NULL ? tape_read_bytes(&tape, contents->data, contents->size,
                                                         cassette->name, NULL, error)
                                       : tape_read(&tape, path, NULL, error);
    if (good) {
        note_files(cassette, &tape, notifier);
        if (!tape.is_recording)
            buffer_append(&cassette->k7, tape.bytes.data, tape.bytes.size);
        cassette->edges = tape_edges(&tape);
    }
    tape_free(&tape);
    return good;
}

void cassette_free(Cassette *cassette)
{
    free(cassette->name);
    free(cassette->edges.times);
    buffer_free(&cassette->k7);
    ARRAY_FREE(&cassette->first_map.ranges);
    *cassette = (Cassette){0};
}

void cassette_insert(const Cassette *cassette, Mo5 *machine, bool free_running)
{
    const DeckTape tape = {cassette->edges.times, cassette->edges.count, cassette->edges.length};
    /* A recording has its true gaps. Those of a .k7 are made up, and may be too short. */
    const DeckMode mode = free_running            ? DECK_FREE_RUNNING
                          : cassette->k7.size > 0 ? DECK_PATIENT
                                                  : DECK_MOTOR;
    mo5_insert_tape(machine, cassette->name != NULL ? &tape : NULL, mode);
}
