#include "common/image/records.h"

#include "common/image/blocks.h"
#include "common/number.h"
#include "common/text.h"

#include <ctype.h>
#include <string.h>

enum {
    DATA_PER_RECORD = 16,
    RECORD_LIMIT = 260, /* 255 bytes of data, and Intel's five others */
    SREC_SUM = 0xFF,    /* what the bytes of a sound record add up to */
    IHEX_SUM = 0x00,
    IHEX_FRAME = 5,
    SNIFF_SIZE = 4096,
    SNIFF_DIGITS = 8,
};

typedef enum IhexType {
    IHEX_DATA,
    IHEX_END,
    IHEX_SEGMENT_BASE,
    IHEX_SEGMENT_ENTRY,
    IHEX_LINEAR_BASE,
    IHEX_LINEAR_ENTRY,
} IhexType;

typedef struct Record {
    uint8_t bytes[RECORD_LIMIT];
    size_t size;
} Record;

typedef struct RecordReader {
    Image *image;
    size_t data_records;
    uint32_t base; /* Intel's upper address bits */
    bool ended;
    bool counted; /* the last S-record was a correct count, which may end a file too */
} RecordReader;

static uint8_t sum_of(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += bytes[i];
    return (uint8_t)sum;
}

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | bytes[i];
    return number;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\f");
}

static bool holds_no_record(const char *line)
{
    return *line == '\n' || *line == ';' || *line == '#';
}

bool records_recognise(const uint8_t *bytes, size_t size, ImageFormat *format)
{
    /* Keeping only ASCII sees through byte-order marks and wide encodings. */
    char text[SNIFF_SIZE + 1] = {0};
    size_t length = 0;
    for (size_t i = 0; i < size && i < SNIFF_SIZE; i++)
        if (bytes[i] != 0 && bytes[i] < 0x80)
            text[length++] = (char)(bytes[i] == '\r' ? '\n' : bytes[i]);

    const char *line = skip_blanks(text);
    while (holds_no_record(line) && strchr(line, '\n') != NULL)
        line = skip_blanks(strchr(line, '\n') + 1);
    if (*line != ':' && *line != 'S' && *line != 's')
        return false;
    *format = *line == ':' ? IMAGE_FORMAT_IHEX : IMAGE_FORMAT_SREC;
    return strspn(line + 1, "0123456789ABCDEFabcdef") >= SNIFF_DIGITS;
}

static bool decode(const char *digits, Record *record, Error *error)
{
    record->size = 0;
    for (; number_hex_digit(digits[0]) >= 0 && number_hex_digit(digits[1]) >= 0; digits += 2) {
        if (record->size == RECORD_LIMIT)
            return FAIL(error, "the record is too long");
        record->bytes[record->size++] =
            (uint8_t)(number_hex_digit(digits[0]) * 16 + number_hex_digit(digits[1]));
    }
    const bool odd = number_hex_digit(*digits) >= 0;
    const char *rest = odd ? digits + 1 : digits;
    if (*skip_blanks(rest) == '\n')
        return !odd || FAIL(error, "the record is cut short: it has an odd number of digits");
    if (isprint((unsigned char)*rest))
        return FAIL(error, "'%c' is not a hexadecimal digit", *rest);
    return FAIL(error, "byte $%02X is not a hexadecimal digit", (unsigned char)*rest);
}

/* `frame` is the number of bytes that the record's count leaves out. */
static bool check_length(const Record *record, size_t frame, Error *error)
{
    if (record->size < frame)
        return FAIL(error, "the record is cut short");
    return record->size - frame == record->bytes[0] ||
           FAIL(error, "the record is %s: it has %zu bytes, and its count says %u",
                record->size - frame < record->bytes[0] ? "cut short" : "too long",
                record->size - frame, record->bytes[0]);
}

static bool check_sum(const Record *record, uint8_t total, Error *error)
{
    const uint8_t wanted = (uint8_t)(total - sum_of(record->bytes, record->size - 1));
    const uint8_t found = record->bytes[record->size - 1];
    return found == wanted ||
           FAIL(error, "wrong checksum: $%02X, where the bytes give $%02X", found, wanted);
}

static bool read_srec(RecordReader *reader, const char *line, Error *error)
{
    static const uint8_t address_sizes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    if (toupper((unsigned char)line[0]) != 'S' || !isdigit((unsigned char)line[1]))
        return FAIL(error, "this is not an S-record, which starts with S and a digit");
    const int type = line[1] - '0';
    const size_t address_size = address_sizes[type];
    Record record = {0};
    if (address_size == 0)
        return FAIL(error, "unknown record type S%d", type);
    if (!decode(line + 2, &record, error) || !check_length(&record, 1, error))
        return false;
    if (record.size < address_size + 2)
        return FAIL(error, "the record is too short for its address");
    if (!check_sum(&record, SREC_SUM, error))
        return false;

    const uint32_t address = number_at(record.bytes + 1, address_size);
    reader->counted = type == 5 || type == 6;
    reader->ended = type >= 7;
    if (reader->ended)
        return block_load_entry(reader->image, address, error);
    if (reader->counted)
        return address == reader->data_records ||
               FAIL(error, "the file should have %u data records up to here, and has %zu", address,
                    reader->data_records);
    if (type == 0)
        return true;
    reader->data_records++;
    return block_load(reader->image, address, record.bytes + 1 + address_size,
                      record.size - address_size - 2, error);
}

static bool read_ihex_setting(RecordReader *reader, uint8_t type, const uint8_t *data, size_t size,
                              Error *error)
{
    const bool is_base = type == IHEX_SEGMENT_BASE || type == IHEX_LINEAR_BASE;
    if (type > IHEX_LINEAR_ENTRY)
        return FAIL(error, "unknown record type %02X", type);
    if (size != (is_base ? 2U : 4U))
        return FAIL(error, "a record of type %02X cannot hold %zu bytes", type, size);
    const uint32_t upper = (uint32_t)read_be16(data) << (type >= IHEX_LINEAR_BASE ? 16 : 4);
    if (!is_base)
        return block_load_entry(reader->image, (uint64_t)upper + read_be16(data + 2), error);
    reader->base = upper;
    return true;
}

static bool read_ihex(RecordReader *reader, const char *line, Error *error)
{
    Record record = {0};
    if (line[0] != ':')
        return FAIL(error, "this is not an Intel hex record, which starts with a colon");
    if (!decode(line + 1, &record, error) || !check_length(&record, IHEX_FRAME, error))
        return false;
    const uint8_t size = record.bytes[0];
    const uint16_t address = read_be16(record.bytes + 1);
    const uint8_t type = record.bytes[3];
    const uint8_t *data = record.bytes + 4;

    /* lwasm ends with the checksum $FF whatever the entry address. */
    const bool lwasm_end = type == IHEX_END && size == 0 && data[0] == 0xFF;
    if (!lwasm_end && !check_sum(&record, IHEX_SUM, error))
        return false;
    if (type == IHEX_DATA)
        return block_load(reader->image, (uint64_t)reader->base + address, data, size, error);
    if (type != IHEX_END)
        return read_ihex_setting(reader, type, data, size, error);
    reader->ended = true;
    return address == 0 || block_load_entry(reader->image, address, error);
}

static bool read_lines(Image *image, ImageFormat format, const char *text, const char *name,
                       Error *error)
{
    RecordReader reader = {.image = image};
    size_t number = 0;
    for (; *text != '\0'; text = strchr(text, '\n') + 1) {
        const char *line = skip_blanks(text);
        number++;
        if (holds_no_record(line))
            continue;
        if (reader.ended)
            return FAIL(error, "%s:%zu: there is more after the end record", name, number);
        if (!(format == IMAGE_FORMAT_SREC ? read_srec : read_ihex)(&reader, line, error))
            return FAIL_IN(error, "%s:%zu", name, number);
    }
    return reader.ended || reader.counted ||
           FAIL(error, "%s:%zu: the file is cut short: it has no end record (%s)", name, number,
                format == IMAGE_FORMAT_SREC ? "S9" : "type 01");
}

bool records_read(Image *image, ImageFormat format, const uint8_t *bytes, size_t size,
                  const char *name, Error *error)
{
    Buffer text = {0};
    buffer_append(&text, bytes, size);
    const bool read = text_normalise(&text, name, error) &&
                      read_lines(image, format, buffer_string(&text), name, error);
    buffer_free(&text);
    return read;
}

static void write_hex(Buffer *file, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < size; i++) {
        buffer_append_byte(file, (uint8_t)digits[bytes[i] >> 4]);
        buffer_append_byte(file, (uint8_t)digits[bytes[i] & 0x0F]);
    }
}

static void write_record(Buffer *file, ImageFormat format, int type, uint16_t address,
                         const uint8_t *data, size_t size)
{
    const bool srec = format == IMAGE_FORMAT_SREC;
    const uint8_t head[] = {(uint8_t)(srec ? size + 3 : size), (uint8_t)(address >> 8),
                            (uint8_t)address, (uint8_t)type};
    const size_t head_size = srec ? 3 : 4;
    const uint8_t checksum =
        (uint8_t)((srec ? SREC_SUM : IHEX_SUM) - sum_of(head, head_size) - sum_of(data, size));
    if (srec)
        buffer_printf(file, "S%d", type);
    else
        buffer_append_byte(file, ':');
    write_hex(file, head, head_size);
    write_hex(file, data, size);
    write_hex(file, &checksum, 1);
    buffer_append_string(file, "\r\n");
}

void records_write(const Image *image, ImageFormat format, Buffer *file)
{
    static const uint8_t tool[] = "mo5kit";
    const bool srec = format == IMAGE_FORMAT_SREC;
    if (srec)
        write_record(file, format, 0, 0, tool, sizeof tool - 1);

    BlockCursor cursor = {.image = image};
    Buffer block = {0};
    uint16_t address;
    size_t count = 0;
    for (; block_next(&cursor, DATA_PER_RECORD, &address, &block); count++)
        write_record(file, format, srec ? 1 : IHEX_DATA, address, block.data, block.size);
    buffer_free(&block);

    if (srec && count <= UINT16_MAX)
        write_record(file, format, 5, (uint16_t)count, NULL, 0);
    write_record(file, format, srec ? 9 : IHEX_END, image->entry, NULL, 0);
}
