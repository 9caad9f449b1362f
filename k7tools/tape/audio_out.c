#include "k7tools/tape/audio_out.h"

#include <errno.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

enum { FRAMES_AT_ONCE = 32 * 1024, FILL_STEP = 8 };

/* Sizes in a WAV file have 32 bits. */
#define WAV_SIZE_LIMIT 0xFFFFFF00U

AudioSettings audio_default_settings(void)
{
    /* Resampling makes a square wave overshoot, so full scale would clip in a player. */
    return (AudioSettings){.rate = 44100, .bits = 16, .level = 0.75, .channels = AUDIO_MONO};
}

unsigned audio_channel_count(const AudioSettings *settings)
{
    return settings->channels == AUDIO_MONO ? 1 : AUDIO_CHANNEL_LIMIT;
}

static uint64_t nearest_frame(uint64_t time, unsigned rate)
{
    return (time * rate + MICROSECONDS_PER_SECOND / 2) / MICROSECONDS_PER_SECOND;
}

Renderer renderer_start(const Signal *signal, const AudioSettings *settings)
{
    return (Renderer){.signal = signal,
                      .settings = settings,
                      .frame_count = nearest_frame(signal->duration, settings->rate)};
}

static int16_t high_sample(const AudioSettings *settings)
{
    /* A multiple of the file's own step stays symmetrical when it is cut to 8 bits. */
    const long step = settings->bits == 8 ? 256 : 1;
    const long steps = lround(fmax(1, settings->level * (double)(INT16_MAX / step)));
    return (int16_t)(settings->inverted ? -steps * step : steps * step);
}

/* May run on past `count`, within `room`: whole steps are far quicker than single samples. */
static void fill(int16_t *samples, size_t count, size_t room, int16_t sample)
{
    size_t done = 0;
    for (; done < count && done + FILL_STEP <= room; done += FILL_STEP)
        for (size_t i = 0; i < FILL_STEP; i++)
            samples[done + i] = sample;
    for (; done < count; done++)
        samples[done] = sample;
}

static size_t render_mono(Renderer *renderer, int16_t *samples, size_t room)
{
    const int16_t high = high_sample(renderer->settings);
    const int16_t values[] = {
        [LEVEL_LOW] = (int16_t)-high, [LEVEL_HIGH] = high, [LEVEL_SILENT] = 0};
    Renderer at = *renderer;
    size_t done = 0;
    while (at.pulse < at.signal->pulses.count) {
        const Pulse pulse = at.signal->pulses.items[at.pulse];
        const uint64_t end = at.pulse_start + pulse.duration;
        const uint64_t wanted = nearest_frame(end, at.settings->rate) - at.frame;
        const size_t count = wanted < room - done ? (size_t)wanted : room - done;
        fill(samples + done, count, room - done, values[pulse.level]);
        done += count;
        at.frame += count;
        if (count < wanted)
            break;
        at.pulse++;
        at.pulse_start = end;
    }
    *renderer = at;
    return done;
}

size_t renderer_read(Renderer *renderer, int16_t *frames, size_t room)
{
    const AudioChannels channels = renderer->settings->channels;
    const size_t count = render_mono(renderer, frames, room);
    if (channels == AUDIO_MONO)
        return count;
    for (size_t i = count; i-- > 0;) {
        const int16_t sample = frames[i];
        frames[2 * i] = (int16_t)(channels == AUDIO_RIGHT ? 0 : sample);
        frames[2 * i + 1] = (int16_t)(channels == AUDIO_LEFT ? 0 : sample);
    }
    return count;
}

static bool cannot_write(const char *path, const char *cause, Error *error)
{
    return FAIL(error, "%s: cannot write: %s", strcmp(path, "-") == 0 ? "<stdout>" : path, cause);
}

static bool encode(Renderer *renderer, int container, FILE *stream, const char *path, Error *error)
{
    const AudioSettings *settings = renderer->settings;
    const int narrow = container == SF_FORMAT_WAV ? SF_FORMAT_PCM_U8 : SF_FORMAT_PCM_S8;
    SF_INFO info = {.samplerate = (int)settings->rate,
                    .channels = (int)audio_channel_count(settings),
                    .format = container | (settings->bits == 8 ? narrow : SF_FORMAT_PCM_16)};
    errno = 0;
    SNDFILE *file = sf_open_fd(fileno(stream), SFM_WRITE, &info, SF_FALSE);
    if (file == NULL)
        return cannot_write(path, errno != 0 ? strerror(errno) : sf_strerror(NULL), error);

    int16_t *frames = memory_allocate(FRAMES_AT_ONCE, AUDIO_CHANNEL_LIMIT * sizeof *frames);
    bool good = true;
    errno = 0;
    for (size_t count; good && (count = renderer_read(renderer, frames, FRAMES_AT_ONCE)) > 0;)
        good = sf_writef_short(file, frames, (sf_count_t)count) == (sf_count_t)count;
    free(frames);
    /* libsndfile does not report a failure to write FLAC's last frames, but errno shows it. */
    good = sf_close(file) == 0 && good && errno == 0;
    return good || cannot_write(path, strerror(errno != 0 ? errno : EIO), error);
}

/* The header is written last, which a pipe does not allow. */
static bool encode_by_way_of_file(Renderer *renderer, int container, Output *output, Error *error)
{
    FILE *spool = tmpfile();
    if (spool == NULL)
        return cannot_write("a temporary file", strerror(errno), error);
    bool good = encode(renderer, container, spool, "a temporary file", error);
    rewind(spool);
    uint8_t chunk[FRAMES_AT_ONCE];
    for (size_t size; good && (size = fread(chunk, 1, sizeof chunk, spool)) > 0;)
        good = fwrite(chunk, 1, size, output->stream) == size ||
               cannot_write(output->path, strerror(errno), error);
    good = good && (ferror(spool) == 0 || cannot_write(output->path, strerror(errno), error));
    fclose(spool);
    return good;
}

static bool write_audio(Renderer *renderer, int container, Output *output, Error *error)
{
    if (output->temporary == NULL)
        return encode_by_way_of_file(renderer, container, output, error);
    return encode(renderer, container, output->stream, output->path, error);
}

bool audio_write_wav(const Signal *signal, const AudioSettings *settings, Output *output,
                     Error *error)
{
    Renderer renderer = renderer_start(signal, settings);
    if (renderer.frame_count * audio_channel_count(settings) * (settings->bits / 8) >
        WAV_SIZE_LIMIT)
        return cannot_write(output->path, "a WAV file holds 4 GiB at most; use .flac", error);
    return write_audio(&renderer, SF_FORMAT_WAV, output, error);
}

bool audio_write_flac(const Signal *signal, const AudioSettings *settings, Output *output,
                      Error *error)
{
    Renderer renderer = renderer_start(signal, settings);
    return write_audio(&renderer, SF_FORMAT_FLAC, output, error);
}
