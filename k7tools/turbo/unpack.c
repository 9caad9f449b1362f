#include "k7tools/turbo/unpack.h"

#include "k7tools/turbo/flat.h"
#include "k7tools/turbo/format.h"
#include "k7tools/turbo/prefix_code.h"

#include <string.h>

static const char CUT_SHORT[] = "the fast part is cut short";
static const char NONSENSE[] = "the fast part is not a packed program";

/* Once `damage` has a cause, every reading function gives zeros and nothing more is stored. */
typedef struct Reader {
    const uint32_t *pulse;
    const uint32_t *end;
    uint64_t time;
    uint32_t threshold;
    TurboDamage *damage;

    uint8_t block[TURBO_BLOCK_SIZE];
    size_t block_used;
    uint8_t bits;
    unsigned bits_left;

    TurboMemory *memory;
    uint32_t address;
    uint32_t stored; /* bytes in all */
} Reader;

bool turbo_is_stub(const uint8_t *file, size_t size)
{
    enum { END_RECORD_SIZE = 5, LENGTH = sizeof TURBO_SIGNATURE - 1 };
    if (size < LENGTH + 1 + END_RECORD_SIZE)
        return false;
    const uint8_t *version = file + size - END_RECORD_SIZE - 1;
    return *version == TURBO_VERSION && memcmp(version - LENGTH, TURBO_SIGNATURE, LENGTH) == 0;
}

static bool is_sound(const Reader *reader)
{
    return reader->damage->cause == NULL;
}

static void fail(Reader *reader, const char *cause)
{
    if (is_sound(reader))
        reader->damage->cause = cause;
}

/* ---- From pulses to bytes ---- */

static bool read_pulse(Reader *reader)
{
    if (reader->pulse == reader->end) {
        fail(reader, CUT_SHORT);
        return false;
    }
    reader->time += *reader->pulse;
    return *reader->pulse++ > reader->threshold;
}

/* Finds a steady run of pulses, which gives the speed. */
static void read_lead_in(Reader *reader)
{
    uint64_t sum = 0;
    uint32_t run = 0;
    while (is_sound(reader) && run < TURBO_LEAD_IN_LEAST) {
        const uint64_t before = reader->time;
        read_pulse(reader);
        const uint64_t pulse = reader->time - before;
        if (3 * pulse * run < 2 * sum || 3 * pulse * run > 4 * sum)
            sum = run = 0;
        sum += pulse;
        run++;
    }
    const unsigned mean = (unsigned)(sum / TURBO_LEAD_IN_LEAST);
    reader->threshold = (mean + turbo_long_pulse(mean)) / 2;
}

static void read_block(Reader *reader)
{
    while (is_sound(reader) && !read_pulse(reader))
        continue;
    reader->damage->block++;
    reader->damage->time = reader->time;
    uint16_t crc = turbo_crc_start(reader->damage->block);
    for (size_t i = 0; i < 8 * TURBO_BLOCK_SIZE + TURBO_CRC_BITS; i++) {
        const bool bit = read_pulse(reader);
        crc = turbo_crc_shift(crc, bit);
        if (i / 8 < TURBO_BLOCK_SIZE)
            reader->block[i / 8] = (uint8_t)(reader->block[i / 8] << 1 | (bit ? 1 : 0));
    }
    if (crc != 0)
        fail(reader, "a fast block has a bad CRC");
    reader->block_used = 0;
}

static uint8_t read_byte(Reader *reader)
{
    if (is_sound(reader) && reader->block_used == TURBO_BLOCK_SIZE)
        read_block(reader);
    return is_sound(reader) ? reader->block[reader->block_used++] : 0;
}

/* ---- From bytes to memory ---- */

static uint32_t read_bit(Reader *reader)
{
    if (reader->bits_left == 0) {
        reader->bits = read_byte(reader);
        reader->bits_left = 8;
    }
    return (uint32_t)reader->bits >> --reader->bits_left & 1;
}

static uint16_t read_number(Reader *reader)
{
    uint16_t number = 1;
    while (read_bit(reader) != 0)
        number = (uint16_t)(2U * number + read_bit(reader));
    return number;
}

static uint8_t read_coded_byte(Reader *reader)
{
    const uint8_t *memory = reader->memory->bytes;
    uint32_t place = 0;
    uint32_t shorter = 0;
    for (size_t length = 0; length < PREFIX_CODE_LONGEST; length++) {
        const uint32_t count = memory[TURBO_CODE_COUNTS + length];
        place = 2 * place + read_bit(reader);
        if (place < count)
            return memory[TURBO_CODE_SYMBOLS + (uint8_t)(shorter + place)];
        place -= count;
        shorter += count;
    }
    fail(reader, NONSENSE);
    return 0;
}

static void store(Reader *reader, uint8_t byte)
{
    if (reader->address >= ADDRESS_SPACE_SIZE || ++reader->stored > ADDRESS_SPACE_SIZE)
        fail(reader, NONSENSE);
    if (!is_sound(reader))
        return;
    reader->memory->bytes[reader->address] = byte;
    reader->memory->loaded[reader->address++] = true;
}

static void read_literals(Reader *reader, bool coded)
{
    for (uint32_t count = read_number(reader); count > 0 && is_sound(reader); count--)
        store(reader, coded ? read_coded_byte(reader) : read_byte(reader));
}

static void copy(Reader *reader, uint32_t distance, uint32_t length)
{
    for (; length > 0 && is_sound(reader); length--)
        store(reader, reader->memory->bytes[(uint16_t)(reader->address - distance)]);
}

static void read_segment(Reader *reader, bool coded)
{
    reader->address = read_byte(reader);
    reader->address |= (uint32_t)read_byte(reader) << 8;
    read_literals(reader, coded);
    uint32_t distance = 0;
    for (bool after_literals = true; is_sound(reader);) {
        if (read_bit(reader) != 0) {
            const uint32_t high = read_number(reader);
            if (high >= TURBO_END_OF_SEGMENT)
                return;
            distance = (high - 1) << 8 | read_byte(reader);
            copy(reader, distance, read_number(reader) + 1U);
            after_literals = false;
        } else {
            if (after_literals)
                copy(reader, distance, read_number(reader));
            else
                read_literals(reader, coded);
            after_literals = !after_literals;
        }
    }
}

static void read_stream(Reader *reader)
{
    TurboMemory *memory = reader->memory;
    for (uint8_t coding; (coding = read_byte(reader)) != TURBO_END_OF_STREAM && is_sound(reader);) {
        if (coding == TURBO_CODING_PREFIX) { /* its tables are no part of the program */
            memset(&memory->loaded[TURBO_CODE_COUNTS], false, PREFIX_CODE_LONGEST);
            memset(&memory->loaded[TURBO_CODE_SYMBOLS], false, 256);
        }
        read_segment(reader, coding == TURBO_CODING_PREFIX);
    }
}

bool turbo_unpack(const uint32_t *pulses, size_t count, Image *program, TurboDamage *damage)
{
    TurboMemory *memory = memory_allocate(1, sizeof *memory);
    *damage = (TurboDamage){0};
    Reader reader = {.pulse = pulses,
                     .end = count > 0 ? pulses + count : pulses,
                     .damage = damage,
                     .block_used = TURBO_BLOCK_SIZE,
                     .memory = memory};
    read_lead_in(&reader);
    read_block(&reader);
    read_stream(&reader);
    damage->end = reader.time;

    program->entry = read_be16(&memory->bytes[TURBO_ENTRY]);
    program->has_entry = is_sound(&reader);
    memory->loaded[TURBO_ENTRY] = memory->loaded[TURBO_ENTRY + 1] = false;
    for (uint32_t start = 0, end; turbo_next_run(memory, &start, &end); start = end)
        image_emit(program, start, &memory->bytes[start], end - start);
    free(memory);
    return is_sound(&reader);
}
