#include "emu/host/sound_file.h"

enum { HEADER_SIZE = 44, FORMAT_SIZE = 16, FORMAT_PCM = 1, SAMPLE_SIZE = 2, CHUNK_SAMPLES = 1024 };

/* Sizes have 32 bits. This one is what sox and others take as "unknown". */
#define UNKNOWN_SIZE UINT32_C(0x7FFFF000)
#define SAMPLE_LIMIT ((UINT32_MAX - HEADER_SIZE) / SAMPLE_SIZE)

static void put(FILE *stream, uint32_t value, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        fputc((int)(value >> 8 * i & 0xFF), stream);
}

static void write_header(const SoundFile *file, uint32_t data_size)
{
    FILE *stream = file->output->stream;
    fputs("RIFF", stream);
    put(stream, data_size + HEADER_SIZE - 8, 4);
    fputs("WAVEfmt ", stream);
    put(stream, FORMAT_SIZE, 4);
    put(stream, FORMAT_PCM, 2);
    put(stream, 1, 2); /* channel */
    put(stream, file->rate, 4);
    put(stream, file->rate * SAMPLE_SIZE, 4);
    put(stream, SAMPLE_SIZE, 2);
    put(stream, 8 * SAMPLE_SIZE, 2);
    fputs("data", stream);
    put(stream, data_size, 4);
}

SoundFile sound_file_start(const Output *output, uint32_t rate)
{
    const SoundFile file = {.output = output, .rate = rate};
    write_header(&file, UNKNOWN_SIZE);
    return file;
}

static bool is_too_long(const SoundFile *file)
{
    return file->output->temporary != NULL && file->samples > SAMPLE_LIMIT;
}

void sound_file_write(SoundFile *file, const int16_t *samples, size_t count)
{
    file->samples += count;
    while (count > 0 && !is_too_long(file)) {
        uint8_t bytes[CHUNK_SAMPLES][SAMPLE_SIZE];
        const size_t taken = count < CHUNK_SAMPLES ? count : CHUNK_SAMPLES;
        for (size_t i = 0; i < taken; i++) {
            bytes[i][0] = (uint8_t)samples[i];
            bytes[i][1] = (uint8_t)((uint16_t)samples[i] >> 8);
        }
        fwrite(bytes, SAMPLE_SIZE, taken, file->output->stream);
        samples += taken;
        count -= taken;
    }
}

bool sound_file_finish(SoundFile *file, Error *error)
{
    if (is_too_long(file))
        return FAIL(error, "%s: cannot write: a WAV file holds 4 GiB at most", file->output->path);
    if (file->output->temporary != NULL && fseek(file->output->stream, 0, SEEK_SET) == 0)
        write_header(file, (uint32_t)(file->samples * SAMPLE_SIZE));
    return true;
}
