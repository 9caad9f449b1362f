#include "k7tools/deliver.h"

#include "common/file.h"
#include "common/text.h"
#include "k7tools/tape/lep.h"
#include "k7tools/turbo/slow_down.h"
#include "k7tools/turbo/turbo.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* What the ROM's reader takes, in microseconds: it looks again 548 after each bit's edge. */
    ROM_BIT_LEAST = 600,
    ROM_HALF_BIT_LIMIT = 548,
    TURBO_SAMPLES_LEAST = 4, /* in a short pulse */
    PART_LIMIT = 500,        /* all are open at once */
};

static bool is_device(const char *path)
{
    struct stat status;
    return strcmp(path, "-") == 0 || strncmp(path, "/dev/", 5) == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

ExitStatus deliver_check_rate(const Options *options, unsigned rate)
{
    const double sample = (double)MICROSECONDS_PER_SECOND / rate;
    const double samples_a_bit = (double)rate / options->timing.baud;
    if (floor(samples_a_bit) * sample < ROM_BIT_LEAST ||
        ceil(samples_a_bit / 2) * sample >= ROM_HALF_BIT_LIMIT)
        return cli_usage_error("at %u samples a second, the edges of %u baud would be too uneven "
                               "for the MO5; use audio at 44100, or a baud rate nearer %d",
                               rate, options->timing.baud, BAUD_STANDARD);
    if (options->turbo_pulse != 0 && options->turbo_pulse < TURBO_SAMPLES_LEAST * sample)
        return cli_usage_error("at %u samples a second, turbo pulses of %u microseconds would be "
                               "too uneven; use audio at 44100, or a longer --turbo-pulse",
                               rate, options->turbo_pulse);
    return STATUS_SUCCESS;
}

ExitStatus deliver_choose_format(const Options *options, TapeFormat fallback, TapeFormat *format)
{
    Error error;
    *format = options->has_format ? options->format : fallback;
    if (!options->has_format && !tape_format_from_path(options->output, format, &error) &&
        !is_device(options->output))
        return cli_usage_error("%s", error.message);
    if (options->split && strcmp(options->output, "-") == 0)
        return cli_usage_error("--split writes several files, so the output needs a name");
    if (strcmp(options->output, "-") == 0 && isatty(STDOUT_FILENO) == 1)
        return cli_usage_error("a tape is not text; send it to a file or a pipe");
    if (*format != TAPE_K7)
        return deliver_check_rate(options, *format == TAPE_LEP ? LEP_RATE : options->audio.rate);
    if (options->turbo_pulse != 0)
        return cli_usage_error("a .k7 holds only bytes in the ROM's code, not the pulses of "
                               "--turbo; write .wav, .flac or .lep");
    if (options->signal_option != NULL)
        cli_warning("a .k7 holds no signal, so --%s has no effect", options->signal_option);
    return STATUS_SUCCESS;
}

/* Each is a view of some of a tape's pieces, and owns nothing. */
typedef ARRAY(Tape) Parts;

static Parts divide(const Tape *tape, bool by_file)
{
    Parts parts = {0};
    Tape part = *tape;
    bool has_file = false;
    for (size_t i = 0; by_file && i < tape->pieces.count; i++) {
        FileHeader header;
        Piece *piece = &tape->pieces.items[i];
        if (!tape_header(tape, piece, &header))
            continue;
        if (has_file) {
            part.pieces.count = (size_t)(piece - part.pieces.items);
            ARRAY_PUSH(&parts, part);
            part.pieces.items = piece;
            part.pieces.count = tape->pieces.count - i;
        }
        has_file = true;
    }
    ARRAY_PUSH(&parts, part);
    return parts;
}

static char *part_path(const Options *options, size_t index, size_t count)
{
    if (!options->split)
        return string_copy(options->output);
    const char *extension = path_extension(options->output);
    const int digits = snprintf(NULL, 0, "%zu", count); /* so that a player sorts them */
    return string_format("%.*s-%0*zu%s", (int)(extension - options->output), options->output,
                         digits, index + 1, extension);
}

static bool keeps_signal(const Tape *tape, TapeFormat format, const Options *options)
{
    return options->keep_timing && tape->is_recording && format != TAPE_K7;
}

static bool write_parts(const Parts *parts, TapeFormat format, const Options *options, Error *error)
{
    if (parts->count > PART_LIMIT)
        return FAIL(error, "%s: --split would make %zu files (the limit is %d)", options->output,
                    parts->count, PART_LIMIT);
    Output *outputs = memory_allocate(parts->count, sizeof *outputs);
    bool good = true;
    for (size_t i = 0; good && i < parts->count; i++) {
        const Tape *part = &parts->items[i];
        char *path = part_path(options, i, parts->count);
        good =
            output_open(&outputs[i], path, error) &&
            (keeps_signal(part, format, options)
                 ? tape_write_signal(&part->signal, format, &options->audio, &outputs[i], error)
                 : tape_write(part, format, &options->timing, &options->audio, &outputs[i], error));
        free(path);
    }
    good = good && output_commit_all(outputs, parts->count, error);
    for (size_t i = 0; i < parts->count; i++)
        output_discard(&outputs[i]);
    free(outputs);
    return good;
}

static FILE *summary_stream(const Options *options)
{
    if (options->quiet)
        return NULL;
    if (!is_device(options->output) && (options->verbose || isatty(STDOUT_FILENO) == 1))
        return stdout;
    return options->verbose || isatty(STDERR_FILENO) == 1 ? stderr : NULL;
}

static void print_length(FILE *stream, const char *path, uint64_t duration)
{
    Buffer line = {0};
    text_append_escaped(&line, path, strlen(path));
    buffer_append_string(&line, ": ");
    append_tape_time(&line, duration);
    fprintf(stream, "%s of tape (%.0f s)\n", buffer_string(&line),
            (double)duration / MICROSECONDS_PER_SECOND);
    buffer_free(&line);
}

static void summarise(FILE *stream, const Parts *parts, TapeFormat format, const Clear *clear,
                      const Options *options)
{
    for (size_t i = 0; i < parts->count; i++) {
        const Tape *part = &parts->items[i];
        char *path = part_path(options, i, parts->count);
        print_length(stream, path,
                     keeps_signal(part, format, options)
                         ? part->signal.duration
                         : tape_lay_out(part, &options->timing, NULL));
        free(path);
    }
    Catalogue catalogue = {0};
    catalogue_build(&catalogue, &parts->items[0]);
    if (parts->items[0].is_recording)
        slow_down_catalogue(&catalogue, &parts->items[0]);
    advice_print_keys(stream, &catalogue, clear);
    catalogue_free(&catalogue);
}

/* Pulses that are passed on from a recording may be as short as those of --turbo. */
static bool is_too_coarse(const Tape *tape, TapeFormat format, const Options *options)
{
    if (format == TAPE_K7 || format == TAPE_LEP || !tape->is_recording)
        return false;
    for (size_t i = 0; i < tape->pieces.count; i++)
        if (tape->pieces.items[i].kind == PIECE_PULSES)
            return options->audio.rate * TURBO_PULSE_DEFAULT <
                   TURBO_SAMPLES_LEAST * MICROSECONDS_PER_SECOND;
    return false;
}

ExitStatus deliver(const Tape *tape, TapeFormat format, const Clear *clear, const Options *options)
{
    if (is_too_coarse(tape, format, options))
        return cli_error("%s: %u samples a second are too few for this tape's fast pulses",
                         options->output, options->audio.rate);
    Parts parts = divide(tape, options->split);
    Error error;
    const bool written = write_parts(&parts, format, options, &error);
    FILE *stream = summary_stream(options);
    if (written && stream != NULL)
        summarise(stream, &parts, format, clear, options);
    ARRAY_FREE(&parts);
    return written ? STATUS_SUCCESS : cli_error("%s", error.message);
}
