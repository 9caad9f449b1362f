#include "emu/host/results.h"

#include "common/file.h"
#include "emu/core/mo5_debug.h"
#include "emu/core/mo5_state.h"
#include "emu/host/screenshot.h"
#include "k7tools/tape/edges.h"

#include <string.h>

enum { FILE_SOUND, FILE_PRINTER, FILE_RECORD, FILE_SCREENSHOT, FILE_STATE, FILE_FIRST_DUMP };

/* Over an hour of tape. */
enum { RECORDED_EDGE_LIMIT = 8 * 1024 * 1024 };

static bool resolve_dump(Dump *dump, const DumpOption *option, AddressScope scope, Error *error)
{
    const bool is_pixels = strcmp(option->address, "pixel-plane") == 0;
    dump->is_plane = is_pixels || strcmp(option->address, "colour-plane") == 0;
    if (dump->is_plane)
        dump->address = is_pixels ? MO5_PLANE_PIXEL : MO5_PLANE_COLOUR;
    else if (!address_resolve(scope, option->address, UINT16_MAX, &dump->address, error))
        return false;
    if (!address_resolve(scope, option->length, ADDRESS_SPACE_SIZE, &dump->length, error))
        return false;
    if (dump->is_plane && dump->length > MO5_PLANE_SIZE)
        return FAIL(error, "a plane has %d bytes", MO5_PLANE_SIZE);
    if (!dump->is_plane && dump->address + dump->length > ADDRESS_SPACE_SIZE)
        return FAIL(error, "%u bytes from $%04X run past $FFFF", dump->length, dump->address);
    return true;
}

static bool open_file(Results *results, size_t index, const char *path, bool replacing,
                      Error *error)
{
    if (path == NULL)
        return true;
    for (size_t i = 0; i < index; i++)
        if (results->files[i].temporary != NULL && (strcmp(results->files[i].path, path) == 0 ||
                                                    file_is_same(results->files[i].path, path)))
            return FAIL(error, "%s: is named for two outputs", path);
    Output *output = &results->files[index];
    return replacing ? output_open_replacing(output, path, error)
                     : output_open(output, path, error);
}

static bool choose_record_format(Results *results, const char *path, Error *error)
{
    results->record_format = TAPE_K7;
    return path == NULL || strcmp(path, "-") == 0 ||
           tape_format_from_path(path, &results->record_format, error);
}

bool results_open(Results *results, const Options *options, AddressScope scope,
                  const char *state_read, uint32_t sample_rate, Error *error)
{
    results->file_count = FILE_FIRST_DUMP + options->dumps.count;
    results->files = memory_allocate(results->file_count, sizeof *results->files);
    results->dumps = memory_allocate(options->dumps.count + 1, sizeof *results->dumps);
    const bool state_goes_on = state_read != NULL && options->save_state != NULL &&
                               file_is_same(state_read, options->save_state);
    if (!choose_record_format(results, options->record, error) ||
        !open_file(results, FILE_SOUND, options->audio_out, false, error) ||
        !open_file(results, FILE_PRINTER, options->printer, false, error) ||
        !open_file(results, FILE_RECORD, options->record, false, error) ||
        !open_file(results, FILE_SCREENSHOT, options->screenshot, false, error) ||
        !open_file(results, FILE_STATE, options->save_state, state_goes_on, error))
        return false;
    for (size_t i = 0; i < options->dumps.count; i++) {
        const DumpOption *option = &options->dumps.items[i];
        if (!resolve_dump(&results->dumps[i], option, scope, error))
            return FAIL_IN(error, "--dump");
        if (!open_file(results, FILE_FIRST_DUMP + i, option->path, false, error))
            return false;
    }
    if (options->audio_out != NULL)
        results->sound = sound_file_start(&results->files[FILE_SOUND], sample_rate);
    return true;
}

static FILE *stream_of(const Results *results, size_t index)
{
    return results->files[index].stream;
}

void results_add_samples(Results *results, const int16_t *samples, size_t count)
{
    if (stream_of(results, FILE_SOUND) != NULL)
        sound_file_write(&results->sound, samples, count);
}

void results_add_printed(Results *results, uint8_t byte)
{
    FILE *stream = stream_of(results, FILE_PRINTER);
    if (stream == NULL)
        return;
    fputc(byte, stream);
    /* Someone may be following a pipe or a terminal, line by line. */
    if (byte == '\n' && results->files[FILE_PRINTER].temporary == NULL)
        fflush(stream);
}

void results_add_edge(Results *results, uint64_t time)
{
    if (stream_of(results, FILE_RECORD) == NULL)
        return;
    const size_t count = results->edges.count;
    const uint64_t last = count > 0 ? results->edges.items[count - 1] : 0;
    /* After a restart the machine's time begins again, but the recording goes on. */
    if (time + results->edge_offset < last)
        results->edge_offset = last + MO5_CLOCK_HZ - time;
    if (count == RECORDED_EDGE_LIMIT)
        results->too_many_edges = true;
    else
        ARRAY_PUSH(&results->edges, time + results->edge_offset);
}

bool results_are_writable(const Results *results)
{
    FILE *sound = stream_of(results, FILE_SOUND);
    FILE *printer = stream_of(results, FILE_PRINTER);
    return !results->too_many_edges && (sound == NULL || ferror(sound) == 0) &&
           (printer == NULL || ferror(printer) == 0);
}

static bool write_recording(Results *results, const Notifier *notifier, Error *error)
{
    Output *output = &results->files[FILE_RECORD];
    if (output->stream == NULL)
        return true;
    if (results->too_many_edges)
        return FAIL(error, "%s: the recording has over %d edges", output->path,
                    RECORDED_EDGE_LIMIT);
    if (results->edges.count == 0) {
        notify(notifier, SEVERITY_WARNING, "%s: not written, since the MO5 saved nothing",
               output->path);
        output_discard(output);
        return true;
    }
    Signal signal = {0};
    const AudioSettings audio = audio_default_settings();
    signal_from_edges(&signal, results->edges.items, results->edges.count);
    const bool good = tape_write_signal(&signal, results->record_format, &audio, output, error);
    signal_free(&signal);
    return good;
}

static bool write_screenshot(FILE *stream, const Mo5 *machine, Mo5View view, Error *error)
{
    if (stream == NULL)
        return true;
    Mo5Frame *frame = memory_allocate(1, sizeof *frame);
    mo5_draw(machine, view, frame);
    const bool good = screenshot_write(frame, stream, error);
    free(frame);
    return good;
}

void write_state(FILE *stream, const Mo5 *machine)
{
    const size_t size = mo5_save_state(machine, NULL, 0);
    uint8_t *state = memory_allocate(size, 1);
    mo5_save_state(machine, state, size);
    fwrite(state, 1, size, stream);
    free(state);
}

static void write_dump(FILE *stream, const Dump *dump, const Mo5 *machine)
{
    if (dump->is_plane)
        fwrite(mo5_plane(machine, (Mo5Plane)dump->address), 1, dump->length, stream);
    else
        for (uint32_t i = 0; i < dump->length; i++)
            fputc(mo5_peek(machine, (uint16_t)(dump->address + i)), stream);
}

bool results_commit(Results *results, const Mo5 *machine, Mo5View view, const Notifier *notifier,
                    Error *error)
{
    if ((stream_of(results, FILE_SOUND) != NULL && !sound_file_finish(&results->sound, error)) ||
        !write_recording(results, notifier, error) ||
        !write_screenshot(stream_of(results, FILE_SCREENSHOT), machine, view, error))
        return false;
    if (stream_of(results, FILE_STATE) != NULL)
        write_state(stream_of(results, FILE_STATE), machine);
    for (size_t i = FILE_FIRST_DUMP; i < results->file_count; i++)
        write_dump(stream_of(results, i), &results->dumps[i - FILE_FIRST_DUMP], machine);
    return output_commit_all(results->files, results->file_count, error);
}

void results_close(Results *results)
{
    for (size_t i = 0; i < results->file_count; i++)
        output_discard(&results->files[i]);
    free(results->files);
    free(results->dumps);
    ARRAY_FREE(&results->edges);
    *results = (Results){0};
}
