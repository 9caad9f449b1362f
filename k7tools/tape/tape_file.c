#include "k7tools/tape/tape_file.h"

#include "common/file.h"
#include "common/image/image.h"
#include "k7tools/tape/decode.h"
#include "k7tools/tape/foreign.h"
#include "k7tools/tape/k7.h"
#include "k7tools/tape/lep.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

enum { CHUNK_SIZE = 64 * 1024 };

static bool is_named_k7(const char *path)
{
    return path_has_extension(path, ".k7") || path_has_extension(path, ".k5");
}

/* Whether the first thing in the bytes is a block. */
static bool starts_with_block(const uint8_t *bytes, size_t size)
{
    size_t at = 0;
    while (at < size && bytes[at] == 0)
        at++;
    at += k7_marker_size(bytes + at, size - at);
    const size_t leader = at;
    while (at < size && bytes[at] == LEADER_BYTE)
        at++;
    return at > leader && size - at >= 2 && bytes[at] == SYNC_FIRST && bytes[at + 1] == SYNC_SECOND;
}

bool tape_recognise(const uint8_t *bytes, size_t size, const char *path)
{
    static const char *const extensions[] = {".lep", ".wav", ".flac", ".ogg", ".mp3"};
    if (size == 0)
        return is_named_k7(path);
    if (starts_with_block(bytes, size) || audio_recognise(bytes, size) ||
        lep_recognise(bytes, size) || (bytes[0] == 0xFF && foreign_is_to7(bytes, size)))
        return true;
    if (image_recognise(bytes, size) == IMAGE_FORMAT_ELF)
        return false;
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return is_named_k7(path);
}

/* ---- Reading. Below the public functions, messages name no file. ---- */

static bool decode_recording(Tape *tape, const TapeReadOptions *options, Error *error)
{
    if (tape_decode(tape) == 0)
        return FAIL(error, "no MO5 tape signal found in these %.1f seconds",
                    (double)tape->signal.duration / MICROSECONDS_PER_SECOND);
    for (size_t i = 0; i < tape->pieces.count && !options->accepts_fast; i++) {
        const Piece *piece = &tape->pieces.items[i];
        if (piece->is_fast && tape_block(tape, piece).checksum_good)
            return FAIL(error, "is an MO6 fast tape (2400 baud), which an MO5 cannot read; "
                               "'k7tool convert --force' rewrites it at 1200 baud");
    }
    return true;
}

static bool read_audio(Tape *tape, FILE *stream, const TapeReadOptions *options, Error *error)
{
    Sound sound;
    if (!audio_read(stream, options->progress, tape, &sound, error))
        return false;
    return sound == SOUND_TO7 ? FAIL(error, FOREIGN_TO7) : decode_recording(tape, options, error);
}

static bool read_lep(Tape *tape, const uint8_t *bytes, size_t size, const TapeReadOptions *options,
                     Error *error)
{
    if (!lep_parse(&tape->signal, bytes, size))
        return FAIL(error, "is too long (the limit is %d hours)", SIGNAL_HOURS_LIMIT);
    return decode_recording(tape, options, error);
}

static bool has_good_header(const Tape *tape)
{
    FileHeader header;
    for (size_t i = 0; i < tape->pieces.count; i++)
        if (tape_header(tape, &tape->pieces.items[i], &header) &&
            tape_block(tape, &tape->pieces.items[i]).checksum_good)
            return true;
    return false;
}

static bool read_k7(Tape *tape, const uint8_t *bytes, size_t size, const char *name, Error *error)
{
    const size_t blocks = k7_parse(tape, bytes, size);
    /* Other files may hold a likeness of a block. */
    if (!starts_with_block(bytes, size) && !(is_named_k7(name) && has_good_header(tape))) {
        const char *what = foreign_by_guess(bytes, size, name);
        if (what != NULL)
            return FAIL(error, "%s", what);
        if (blocks == 0 || !(is_named_k7(name) || has_good_header(tape)))
            return FAIL(error, "is not an MO5 tape: it is not audio or .lep, and holds no block");
    }
    const TapeTiming timing = tape_default_timing();
    return !signal_is_too_long(tape_lay_out(tape, &timing, NULL)) ||
           FAIL(error, "is too long (the limit is %d hours)", SIGNAL_HOURS_LIMIT);
}

static bool cannot_spool(Error *error)
{
    return FAIL(error, "cannot copy it to a temporary file: %s", strerror(errno));
}

/* libsndfile must seek, which a pipe does not allow. */
static bool read_piped_audio(Tape *tape, const Buffer *start, FILE *stream,
                             const TapeReadOptions *options, Error *error)
{
    FILE *spool = tmpfile();
    if (spool == NULL)
        return cannot_spool(error);
    bool good = fwrite(start->data, 1, start->size, spool) == start->size;
    uint8_t chunk[CHUNK_SIZE];
    for (size_t size; good && (size = fread(chunk, 1, sizeof chunk, stream)) > 0;)
        good = fwrite(chunk, 1, size, spool) == size;
    good = good && ferror(stream) == 0 && fflush(spool) == 0
               ? read_audio(tape, spool, options, error)
               : cannot_spool(error);
    fclose(spool);
    return good;
}

static size_t read_chunk(FILE *stream, Buffer *bytes)
{
    const size_t size = fread(buffer_extend(bytes, CHUNK_SIZE), 1, CHUNK_SIZE, stream);
    bytes->size -= CHUNK_SIZE - size;
    return size;
}

static bool read_stream(Tape *tape, FILE *stream, Buffer *bytes, const char *name,
                        const TapeReadOptions *options, Error *error)
{
    const bool seekable = ftello(stream) == 0;
    read_chunk(stream, bytes);
    if (audio_recognise(bytes->data, bytes->size))
        return seekable ? read_audio(tape, stream, options, error)
                        : read_piped_audio(tape, bytes, stream, options, error);
    const bool is_k7 = starts_with_block(bytes->data, bytes->size);
    const char *what = is_k7 ? NULL : foreign_by_mark(bytes->data, bytes->size);
    if (what != NULL)
        return FAIL(error, "%s", what);

    const bool is_lep =
        !is_k7 && (lep_recognise(bytes->data, bytes->size) || path_has_extension(name, ".lep"));
    const size_t limit = is_lep ? FILE_SIZE_LIMIT : K7_SIZE_LIMIT;
    while (bytes->size <= limit && read_chunk(stream, bytes) > 0)
        continue;
    if (ferror(stream) != 0)
        return FAIL(error, "cannot read: %s", strerror(errno));
    if (bytes->size == 0)
        return FAIL(error, "is empty");
    if (bytes->size > limit)
        return FAIL(error, "is not audio, and is too large for a %s (the limit is %zu bytes)",
                    is_lep ? ".lep" : ".k7", limit);
    return is_lep ? read_lep(tape, bytes->data, bytes->size, options, error)
                  : read_k7(tape, bytes->data, bytes->size, name, error);
}

static bool read_named(Tape *tape, FILE *stream, const char *name, const TapeReadOptions *options,
                       Error *error)
{
    const TapeReadOptions defaults = {0};
    Buffer bytes = {0};
    const bool good =
        read_stream(tape, stream, &bytes, name, options != NULL ? options : &defaults, error);
    buffer_free(&bytes);
    file_close(stream);
    return good || FAIL_IN(error, "%s", name);
}

bool tape_read(Tape *tape, const char *path, const TapeReadOptions *options, Error *error)
{
    FILE *stream = file_open(path, error);
    return stream != NULL && read_named(tape, stream, file_display_name(path), options, error);
}

bool tape_read_bytes(Tape *tape, const uint8_t *bytes, size_t size, const char *name,
                     const TapeReadOptions *options, Error *error)
{
    if (size == 0)
        return FAIL(error, "%s: is empty", name);
    FILE *stream = fmemopen((void *)bytes, size, "rb");
    if (stream == NULL)
        return FAIL(error, "%s: cannot read: %s", name, strerror(errno));
    return read_named(tape, stream, name, options, error);
}

/* ---- Writing ---- */

bool tape_format_from_name(const char *name, TapeFormat *format)
{
    static const struct {
        const char *name;
        TapeFormat format;
    } formats[] = {
        {"k7", TAPE_K7}, {"k5", TAPE_K7}, {"lep", TAPE_LEP}, {"wav", TAPE_WAV}, {"flac", TAPE_FLAC},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcasecmp(name, formats[i].name) == 0) {
            *format = formats[i].format;
            return true;
        }
    }
    return false;
}

bool tape_format_from_path(const char *path, TapeFormat *format, Error *error)
{
    const char *extension = path_extension(path);
    if (extension[0] == '.' && tape_format_from_name(extension + 1, format))
        return true;
    if (path_has_extension(path, ".mp3") || path_has_extension(path, ".ogg"))
        return FAIL(error, "%s: lossy audio blurs the edges that the MO5 reads; use .wav or .flac",
                    path);
    return FAIL(error, "%s: the name of a tape to write must end in .k7, .lep, .wav or .flac",
                path);
}

static bool write_k7(const Tape *tape, Output *output, Error *error)
{
    for (size_t i = 0; i < tape->pieces.count; i++)
        if (tape->pieces.items[i].kind == PIECE_PULSES)
            return FAIL(error,
                        "%s: a .k7 holds only bytes in the ROM's code, not the pulses of a fast "
                        "loader; use .wav, .flac or .lep",
                        output->path);
    for (size_t i = 0; i < tape->pieces.count; i++)
        fwrite(tape->bytes.data + tape->pieces.items[i].offset, 1, tape->pieces.items[i].size,
               output->stream);
    return true; /* a failure shows when the output is committed */
}

static bool write_signal_as_k7(const Signal *signal, Output *output, Error *error)
{
    Tape tape = {.signal = *signal};
    tape_decode(&tape);
    const bool good = write_k7(&tape, output, error);
    tape.signal = (Signal){0}; /* it was borrowed */
    tape_free(&tape);
    return good;
}

static bool write_lep(const Signal *signal, Output *output)
{
    Buffer bytes = {0};
    lep_format(&bytes, signal);
    fwrite(buffer_string(&bytes), 1, bytes.size, output->stream);
    buffer_free(&bytes);
    return true;
}

static bool write_audio(Renderer renderer, TapeFormat format, Output *output, Error *error)
{
    return (format == TAPE_WAV ? audio_write_wav : audio_write_flac)(renderer, output, error);
}

bool tape_write_signal(const Signal *signal, TapeFormat format, const AudioSettings *audio,
                       Output *output, Error *error)
{
    if (format == TAPE_K7)
        return write_signal_as_k7(signal, output, error);
    if (format == TAPE_LEP)
        return write_lep(signal, output);
    return write_audio(renderer_start(signal, audio), format, output, error);
}

bool tape_write(const Tape *tape, TapeFormat format, const TapeTiming *timing,
                const AudioSettings *audio, Output *output, Error *error)
{
    if (format == TAPE_K7)
        return write_k7(tape, output, error);
    if (signal_is_too_long(tape_lay_out(tape, timing, NULL)))
        return FAIL(error, "%s: would be too long (the limit is %d hours)", output->path,
                    SIGNAL_HOURS_LIMIT);
    if (format != TAPE_LEP) {
        Modulation modulation;
        const SignalFeed feed = modulation_start(&modulation, tape, timing);
        const bool good = write_audio(renderer_start_feed(feed, audio), format, output, error);
        modulation_free(&modulation);
        return good;
    }
    Signal signal = {0};
    tape_modulate(tape, timing, &signal);
    const bool good = write_lep(&signal, output);
    signal_free(&signal);
    return good;
}
