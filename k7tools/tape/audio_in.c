#include "k7tools/tape/audio_in.h"

#include <errno.h>
#include <sndfile.h>
#include <string.h>

enum { READABLE_RATE_LEAST = 4000, READABLE_RATE_MOST = 768000 };

typedef struct Reader {
    SNDFILE *file;
    SF_INFO info;
    Progress progress;
    uint64_t frames_read;
    bool failed;
} Reader;

static bool is_mpeg_frame(const uint8_t *bytes)
{
    const unsigned version = bytes[1] >> 3 & 3;
    const unsigned layer = bytes[1] >> 1 & 3;
    const unsigned bit_rate = bytes[2] >> 4;
    /* Layer 1 is left out: nobody uses it, and a TO7's leader looks like it. */
    return bytes[0] == 0xFF && bytes[1] >= 0xE0 && version != 1 && (layer == 1 || layer == 2) &&
           bit_rate != 0 && bit_rate != 15;
}

bool audio_recognise(const uint8_t *bytes, size_t size)
{
    static const char *const marks[] = {"RIFF", "RIFX", "RF64", "riff", "FORM",    "fLaC",
                                        "OggS", "ID3",  ".snd", "caff", "Creative"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (size >= strlen(marks[i]) && memcmp(bytes, marks[i], strlen(marks[i])) == 0)
            return true;
    return size >= 3 && is_mpeg_frame(bytes);
}

static sf_count_t stream_tell(void *stream)
{
    return ftello(stream);
}

static sf_count_t stream_seek(sf_count_t offset, int whence, void *stream)
{
    return fseeko(stream, offset, whence) == 0 ? ftello(stream) : -1;
}

static sf_count_t stream_length(void *stream)
{
    const sf_count_t position = stream_tell(stream);
    const sf_count_t length = stream_seek(0, SEEK_END, stream);
    stream_seek(position, SEEK_SET, stream);
    return length;
}

static sf_count_t stream_read(void *bytes, sf_count_t size, void *stream)
{
    return size > 0 ? (sf_count_t)fread(bytes, 1, (size_t)size, stream) : 0;
}

static bool is_too_long(const Reader *reader)
{
    return signal_is_too_long(reader->frames_read * MICROSECONDS_PER_SECOND /
                              (unsigned)reader->info.samplerate);
}

static size_t read_frames(void *context, float *frames, size_t room)
{
    Reader *reader = context;
    const double rate = reader->info.samplerate;
    const sf_count_t count =
        is_too_long(reader) ? 0 : sf_readf_float(reader->file, frames, (sf_count_t)room);
    reader->failed = reader->failed || sf_error(reader->file) != SF_ERR_NO_ERROR;
    if (count <= 0)
        return 0;
    reader->frames_read += (uint64_t)count;
    if (reader->progress.report != NULL)
        reader->progress.report(
            reader->progress.context, (double)reader->frames_read / rate,
            reader->info.frames < SF_COUNT_MAX ? (double)reader->info.frames / rate : 0);
    return (size_t)count;
}

static bool read_open_file(Reader *reader, Tape *tape, Sound *sound, Error *error)
{
    const SF_INFO *info = &reader->info;
    if (info->samplerate < READABLE_RATE_LEAST || info->samplerate > READABLE_RATE_MOST)
        return FAIL(error, "has %d samples a second; a tape needs %d to %d", info->samplerate,
                    READABLE_RATE_LEAST, READABLE_RATE_MOST);
    if (info->channels > WAVEFORM_CHANNEL_LIMIT)
        return FAIL(error, "has %d channels (the limit is %d)", info->channels,
                    WAVEFORM_CHANNEL_LIMIT);
    const SampleSource source = {.rate = (unsigned)info->samplerate,
                                 .channel_count = (unsigned)info->channels,
                                 .read = read_frames,
                                 .context = reader};
    *sound = demodulate(&source, &tape->signal);
    if (is_too_long(reader))
        return FAIL(error, "is too long (the limit is %d hours)", SIGNAL_HOURS_LIMIT);
    /* What follows a fault in the file could be whole files, whose loss nothing else would show. */
    tape->breaks_off = reader->failed;
    return true;
}

bool audio_read(FILE *stream, Progress progress, Tape *tape, Sound *sound, Error *error)
{
    SF_VIRTUAL_IO io = {.get_filelen = stream_length,
                        .seek = stream_seek,
                        .read = stream_read,
                        .tell = stream_tell};
    Reader reader = {.progress = progress};
    rewind(stream);
    reader.file = sf_open_virtual(&io, SFM_READ, &reader.info, stream);
    if (reader.file == NULL)
        return FAIL(error, "cannot be read as audio: %s", sf_strerror(NULL));
    const bool good = read_open_file(&reader, tape, sound, error);
    sf_close(reader.file);
    return good && (ferror(stream) == 0 || FAIL(error, "cannot read: %s", strerror(errno)));
}
