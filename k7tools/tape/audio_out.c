#include "k7tools/tape/audio_out.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

enum { BYTES_AT_ONCE = 128 * 1024, FILL_STEP = 48 };

/* Sizes in a WAV file have 32 bits. */
#define WAV_SIZE_LIMIT 0xFFFFFF00U

AudioSettings audio_default_settings(void)
{
    /*
     * Eight bits lose nothing of a square wave. Resampling makes it overshoot, so full scale would
     * clip in a player.
     */
    return (AudioSettings){.rate = 44100, .bits = 8, .level = 0.75, .channels = AUDIO_MONO};
}

unsigned audio_channel_count(const AudioSettings *settings)
{
    return settings->channels == AUDIO_MONO ? 1 : AUDIO_CHANNEL_LIMIT;
}

static uint64_t nearest_frame(uint64_t time, unsigned rate)
{
    return (time * rate + MICROSECONDS_PER_SECOND / 2) / MICROSECONDS_PER_SECOND;
}

Renderer renderer_start_feed(SignalFeed feed, const AudioSettings *settings)
{
    return (Renderer){.settings = settings,
                      .feed = feed,
                      .frame_count = nearest_frame(feed.duration, settings->rate)};
}

Renderer renderer_start(const Signal *signal, const AudioSettings *settings)
{
    Renderer renderer = renderer_start_feed((SignalFeed){.duration = signal->duration}, settings);
    renderer.pulses = signal->pulses.items;
    renderer.pulse_count = signal->pulses.count;
    return renderer;
}

static int16_t high_sample(const AudioSettings *settings)
{
    /* A multiple of the file's own step stays symmetrical when it is cut to 8 bits. */
    const long step = settings->bits == 8 ? 256 : 1;
    const long most = INT16_MAX / step;
    const long steps = lround(fmax(1, settings->level * (double)most));
    return (int16_t)(settings->inverted ? -steps * step : steps * step);
}

/* A row of frames at each level, from which pulses are copied. */
typedef struct Palette {
    size_t frame_size;
    uint8_t rows[LEVEL_SILENT + 1][FILL_STEP];
} Palette;

/* `narrow` asks for WAV's unsigned bytes rather than 16-bit samples. */
static Palette make_palette(const AudioSettings *settings, bool narrow)
{
    const unsigned channel_count = audio_channel_count(settings);
    const size_t sample_size = narrow ? 1 : sizeof(int16_t);
    const int high = high_sample(settings);
    const int values[] = {[LEVEL_LOW] = -high, [LEVEL_HIGH] = high, [LEVEL_SILENT] = 0};
    Palette palette = {.frame_size = channel_count * sample_size};
    for (size_t level = 0; level < COUNT_OF(values); level++) {
        for (size_t i = 0; i < FILL_STEP / sample_size; i++) {
            const bool muted = settings->channels == (i % 2 == 0 ? AUDIO_RIGHT : AUDIO_LEFT);
            const int16_t sample = (int16_t)(muted ? 0 : values[level]);
            const uint8_t byte = (uint8_t)((sample - INT16_MIN) >> 8);
            memcpy(palette.rows[level] + i * sample_size, narrow ? (const void *)&byte : &sample,
                   sample_size);
        }
    }
    return palette;
}

static void fill(uint8_t *bytes, size_t size, const uint8_t row[FILL_STEP])
{
    for (; size > FILL_STEP; size -= FILL_STEP, bytes += FILL_STEP)
        memcpy(bytes, row, FILL_STEP);
    memcpy(bytes, row, size);
}

static size_t render_at_hand(Renderer *renderer, const Palette *palette, uint8_t *bytes,
                             size_t room)
{
    const Pulse *pulses = renderer->pulses;
    const size_t pulse_count = renderer->pulse_count;
    const unsigned rate = renderer->settings->rate;
    const size_t frame_size = palette->frame_size;
    const uint64_t first = renderer->frame;
    const size_t limit = room * frame_size;
    size_t pulse = 0;
    uint64_t time = renderer->pulse_start;
    size_t done = 0; /* bytes */
    for (; pulse < pulse_count; pulse++) {
        const uint8_t *row = palette->rows[pulses[pulse].level];
        const uint64_t end_time = time + pulses[pulse].duration;
        const uint64_t end = (nearest_frame(end_time, rate) - first) * frame_size;
        if (end <= done + FILL_STEP && done + FILL_STEP <= limit) {
            /* A copy of fixed length is far quicker, and the next pulse covers its excess. */
            memcpy(bytes + done, row, FILL_STEP);
        } else if (end <= limit) {
            fill(bytes + done, (size_t)end - done, row);
        } else {
            fill(bytes + done, limit - done, row);
            done = limit;
            break;
        }
        done = (size_t)end;
        time = end_time;
    }
    renderer->pulses += pulse;
    renderer->pulse_count -= pulse;
    renderer->pulse_start = time;
    renderer->frame += done / frame_size;
    return done / frame_size;
}

static size_t render(Renderer *renderer, const Palette *palette, uint8_t *bytes, size_t room)
{
    size_t done = 0;
    while (done < room) {
        if (renderer->pulse_count == 0 && renderer->feed.next != NULL)
            renderer->pulse_count = renderer->feed.next(renderer->feed.context, &renderer->pulses);
        if (renderer->pulse_count == 0)
            break;
        done += render_at_hand(renderer, palette, bytes + done * palette->frame_size, room - done);
    }
    return done;
}

size_t renderer_read(Renderer *renderer, int16_t *frames, size_t room)
{
    const Palette palette = make_palette(renderer->settings, false);
    return render(renderer, &palette, (uint8_t *)frames, room);
}

static bool write_frames(Renderer *renderer, SNDFILE *file, bool narrow)
{
    const Palette palette = make_palette(renderer->settings, narrow);
    void *frames = memory_allocate(1, BYTES_AT_ONCE);
    const size_t room = BYTES_AT_ONCE / palette.frame_size;
    bool good = true;
    for (sf_count_t count;
         good && (count = (sf_count_t)render(renderer, &palette, frames, room)) > 0;) {
        const sf_count_t size = count * (sf_count_t)palette.frame_size;
        good = narrow ? sf_write_raw(file, frames, size) == size
                      : sf_writef_short(file, frames, count) == count;
    }
    free(frames);
    return good;
}

static bool cannot_write(const char *path, const char *cause, Error *error)
{
    return FAIL(error, "%s: cannot write: %s", strcmp(path, "-") == 0 ? "<stdout>" : path, cause);
}

static uint64_t sample_bytes(const Renderer *renderer)
{
    const AudioSettings *settings = renderer->settings;
    return renderer->frame_count * audio_channel_count(settings) * (settings->bits / 8);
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

    /* File systems write faster into space claimed at once. If it fails, so will the writes. */
    if (container == SF_FORMAT_WAV)
        posix_fallocate(fileno(stream), 0, (off_t)sample_bytes(renderer) + 1);
    errno = 0;
    bool good = write_frames(renderer, file, info.format == (SF_FORMAT_WAV | SF_FORMAT_PCM_U8));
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
    uint8_t chunk[BYTES_AT_ONCE];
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

bool audio_write_wav(Renderer renderer, Output *output, Error *error)
{
    if (sample_bytes(&renderer) > WAV_SIZE_LIMIT)
        return cannot_write(output->path, "a WAV file holds 4 GiB at most; use .flac", error);
    return write_audio(&renderer, SF_FORMAT_WAV, output, error);
}

bool audio_write_flac(Renderer renderer, Output *output, Error *error)
{
    return write_audio(&renderer, SF_FORMAT_FLAC, output, error);
}
