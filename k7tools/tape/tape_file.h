/* Reading and writing a tape in any of its file formats. Messages start with the file's name. */
#ifndef MO5KIT_K7TOOLS_TAPE_TAPE_FILE_H
#define MO5KIT_K7TOOLS_TAPE_TAPE_FILE_H

#include "common/output.h"
#include "k7tools/tape/audio_in.h"
#include "k7tools/tape/audio_out.h"
#include "k7tools/tape/modulate.h"

typedef enum TapeFormat { TAPE_K7, TAPE_LEP, TAPE_WAV, TAPE_FLAC } TapeFormat;

/* All zero is the default. */
typedef struct TapeReadOptions {
    bool accepts_fast; /* takes an MO6 tape at 2400 baud, which an MO5 cannot read */
    Progress progress; /* while audio is read */
} TapeReadOptions;

/* What tape_recognise() wants to see of a file, if it is that long. */
enum { TAPE_RECOGNITION_SIZE = 64 * 1024 };

/*
 * Whether a file that starts with these bytes is for tape_read(): a .k7, a .lep, audio or a TO7
 * tape. A program or a cartridge may hold a likeness of a block, so the extension counts where the
 * content leaves doubt.
 */
bool tape_recognise(const uint8_t *bytes, size_t size, const char *path);

/*
 * Reads a .k7, a .lep or audio, told by its content, into an empty tape, which the caller frees
 * even after a failure. `options` may be NULL. Fails if there is no MO5 block in the file, naming
 * a TO7 tape, a zip or a disk image for what it is. Damage is no failure: see catalogue.h.
 */
bool tape_read(Tape *tape, const char *path, const TapeReadOptions *options, Error *error);

/* The same for a file that is in memory already. */
bool tape_read_bytes(Tape *tape, const uint8_t *bytes, size_t size, const char *name,
                     const TapeReadOptions *options, Error *error);

/* k7 (or k5), lep, wav or flac, in any case. */
bool tape_format_from_name(const char *name, TapeFormat *format);

/* The format that an output's extension asks for. */
bool tape_format_from_path(const char *path, TapeFormat *format, Error *error);

/*
 * These write to an open output, which the caller then commits or discards.
 * The first makes the signal anew from the pieces; it fails if a .k7 would have to hold pulses.
 * The second keeps a signal's timing, or for a .k7 decodes it; it leaves `signal` as it was.
 */
bool tape_write(const Tape *tape, TapeFormat format, const TapeTiming *timing,
                const AudioSettings *audio, Output *output, Error *error);
bool tape_write_signal(const Signal *signal, TapeFormat format, const AudioSettings *audio,
                       Output *output, Error *error);

#endif
