/*
 * The files that a run leaves. All are opened before it, so that a bad path costs no waiting, and
 * they take their names together after it. All zero is closed.
 */
#ifndef MO5KIT_EMU_HOST_RESULTS_H
#define MO5KIT_EMU_HOST_RESULTS_H

#include "emu/host/address.h"
#include "emu/host/options.h"
#include "emu/host/sound_file.h"
#include "k7tools/tape/tape_file.h"

typedef struct Dump {
    bool is_plane; /* then `address` is a Mo5Plane */
    uint32_t address;
    uint32_t length;
} Dump;

typedef struct Results {
    Output *files; /* the single ones, then one for each dump; not open if not asked for */
    size_t file_count;
    Dump *dumps;
    SoundFile sound;
    TapeFormat record_format;
    ARRAY(uint64_t) edges; /* for --record */
    uint64_t edge_offset;
    bool too_many_edges;
} Results;

/* `state_read` names the saved state that was loaded, which alone may be replaced; or is NULL. */
bool results_open(Results *results, const Options *options, AddressScope scope,
                  const char *state_read, uint32_t sample_rate, Error *error);

/* Each does nothing unless its file was asked for. */
void results_add_samples(Results *results, const int16_t *samples, size_t count);
void results_add_printed(Results *results, uint8_t byte);
void results_add_edge(Results *results, uint64_t time);

/* False once a write has failed, after which there is no point in running on. */
bool results_are_writable(const Results *results);

/* Completes every file, or none. A tape with nothing on it is left out, with a warning. */
bool results_commit(Results *results, const Mo5 *machine, Mo5View view, const Notifier *notifier,
                    Error *error);

/* Discards whatever was not committed. */
void results_close(Results *results);

/* Writes the machine's saved state; errors stay in the stream. */
void write_state(FILE *stream, const Mo5 *machine);

#endif
