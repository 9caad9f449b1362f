/* k7tool create: from programs, BASIC and data to the files of a tape. */
#include "k7tools/commands.h"

#include "common/file.h"
#include "common/number.h"
#include "common/text.h"
#include "k7tools/basic/basic.h"
#include "k7tools/basic/transcode.h"
#include "k7tools/deliver.h"
#include "k7tools/naming.h"
#include "k7tools/speed_up.h"
#include "k7tools/tape/foreign.h"
#include "k7tools/tape/k7.h"

#include <ctype.h>
#include <string.h>

enum { BASIC_MEMORY = BASIC_STACK_MARGIN - USER_RAM_START };

typedef struct Creation {
    const Options *options;
    Tape tape;
    Clear clear; /* for the first file */
    bool has_program;
} Creation;

/* A file on its way to the tape. */
typedef struct Item {
    const Operand *operand;
    const char *name; /* for messages */
    Buffer bytes;     /* as read */
    Buffer contents;  /* as they will be on the tape */
} Item;

static FileHeader make_header(const Creation *creation, const Item *item, FileKind kind,
                              bool is_text)
{
    static const char *const extensions[] = {
        [FILE_BASIC] = "BAS", [FILE_DATA] = "DAT", [FILE_MACHINE_CODE] = "BIN"};
    FileHeader header = {.kind = (uint8_t)kind, .is_text = is_text, .stops_motor = is_text};
    memcpy(header.extension, extensions[kind], FILE_EXTENSION_SIZE);
    Error checked_before;
    if (item->operand->name != NULL)
        naming_parse(&header, item->operand->name, &checked_before);
    else
        naming_derive(&header, item->operand->path, &creation->tape);
    return header;
}

static bool add_file(Creation *creation, const Item *item, FileKind kind, bool is_text,
                     const Buffer *contents, Error *error)
{
    if (contents->size <= K7_SIZE_LIMIT) {
        const FileHeader header = make_header(creation, item, kind, is_text);
        tape_append_file(&creation->tape, &header, contents->data, contents->size);
    }
    if (contents->size > K7_SIZE_LIMIT || creation->tape.bytes.size > K7_SIZE_LIMIT)
        return FAIL(error, "%s: the tape would be too large (the limit is %d bytes)", item->name,
                    K7_SIZE_LIMIT);
    return true;
}

/* ---- Machine code ---- */

static bool read_image(const Item *item, Image *image, Error *error)
{
    uint32_t address;
    if (item->operand->load == NULL || !number_parse(item->operand->load, UINT16_MAX, &address))
        return image_read(image, item->bytes.data, item->bytes.size, item->name, error);
    if (image_recognise(item->bytes.data, item->bytes.size) == IMAGE_FORMAT_ELF)
        return FAIL(error, "%s: --load is for raw bytes, and this is an ELF file", item->name);
    image->entry = (uint16_t)address;
    image->has_entry = true;
    return image_read_raw(image, item->bytes.data, item->bytes.size, image->entry, item->name,
                          error);
}

static bool set_entry(const Item *item, Image *image, Error *error)
{
    const char *text = item->operand->entry;
    uint32_t address;
    if (!number_parse(text, UINT16_MAX, &address)) {
        const ImageSymbol *symbol = image_find_symbol(image, text);
        if (symbol == NULL)
            return FAIL(error, "%s: the entry '%s' is not an address, nor a symbol in this file",
                        item->name, text);
        address = (uint32_t)symbol->value;
    }
    image->entry = (uint16_t)address;
    image->has_entry = true;
    return true;
}

/* A BIN file goes on the tape as it is, unless LOADM would fail on it. */
static bool is_ready_for_tape(const Item *item)
{
    if (item->operand->load != NULL || item->operand->entry != NULL)
        return false;
    LoadMap map = load_map_read(item->bytes.data, item->bytes.size);
    ARRAY_FREE(&map.ranges);
    return image_recognise(item->bytes.data, item->bytes.size) == IMAGE_FORMAT_DECB &&
           map.is_whole && !map.has_empty_record;
}

static bool add_image(Creation *creation, Item *item, Image *image, Error *error)
{
    const unsigned turbo_pulse = creation->options->turbo_pulse;
    const bool is_first = creation->tape.pieces.count == 0;
    const bool as_it_is = turbo_pulse == 0 && is_ready_for_tape(item);
    if (image->segments.count == 0)
        return FAIL(error, "%s: holds no bytes to load", item->name);
    if (!image->has_entry && !as_it_is) {
        image->entry = (uint16_t)image->segments.items[0].address;
        image->has_entry = true;
        cli_warning("%s: has no entry address, so it will start at $%04X; --entry sets one",
                    item->name, image->entry);
    } else if (!image->has_entry && is_first) {
        cli_warning(
            "%s: has no entry address, so LOADM\"\",,R cannot start it; name one after END, "
            "or give --entry",
            item->name);
    }

    Clear clear = {{0}};
    bool good;
    if (turbo_pulse != 0) {
        const FileHeader header = make_header(creation, item, FILE_MACHINE_CODE, false);
        good = speed_up_program(&creation->tape, &header, image, item->name, turbo_pulse, &clear,
                                error);
    } else {
        clear = advice_on_memory(item->name, image);
        image_write(image, IMAGE_FORMAT_DECB, &item->contents);
        good = add_file(creation, item, FILE_MACHINE_CODE, false,
                        as_it_is ? &item->bytes : &item->contents, error);
    }
    if (is_first)
        creation->clear = clear;
    creation->has_program = true;
    return good;
}

static bool add_machine_code(Creation *creation, Item *item, Error *error)
{
    Image image = {0};
    const bool good = read_image(item, &image, error) &&
                      (item->operand->entry == NULL || set_entry(item, &image, error)) &&
                      add_image(creation, item, &image, error);
    image_free(&image);
    return good;
}

/* ---- BASIC and data ---- */

static bool is_tokenised(const Buffer *bytes)
{
    return bytes->size > BASIC_HEAD_SIZE && bytes->data[0] >= BASIC_PROTECTED_MARK &&
           read_be16(bytes->data + 1) == bytes->size - BASIC_HEAD_SIZE;
}

static bool is_named_basic(const char *path)
{
    return path_has_extension(path, ".bas") || path_has_extension(path, ".asc") ||
           path_has_extension(path, ".txt");
}

static bool starts_with_number(const Buffer *text)
{
    size_t at = 0;
    while (at < text->size && isspace(text->data[at]))
        at++;
    return at < text->size && isdigit(text->data[at]);
}

static bool refuse_unknown(const Item *item, Error *error)
{
    return FAIL(error,
                "%s: is not an ELF, BIN, S-record or hex program, nor BASIC with line numbers; "
                "give --load=ADDRESS if it is raw machine code, or --data",
                item->name);
}

static bool add_basic_text(Creation *creation, Item *item, Error *error)
{
    const bool named = is_named_basic(item->operand->path);
    if (!text_normalise(&item->bytes, item->name, error))
        return named ? false : refuse_unknown(item, error);
    if (!named && !starts_with_number(&item->bytes))
        return refuse_unknown(item, error);

    const bool ascii = creation->options->ascii;
    const BasicSource source = {item->name, item->bytes.data, item->bytes.size, cli_warning};
    if (!(ascii ? basic_to_ascii : basic_tokenise)(&source, &item->contents, error))
        return false;
    if (!ascii && item->contents.size > BASIC_MEMORY)
        cli_warning("%s: the program has %zu bytes, and BASIC's memory holds about %d", item->name,
                    item->contents.size, BASIC_MEMORY);
    return add_file(creation, item, FILE_BASIC, ascii, &item->contents, error);
}

static bool add_data(Creation *creation, Item *item, Error *error)
{
    Buffer *contents = &item->contents;
    if (!creation->options->ascii)
        return add_file(creation, item, FILE_DATA, true, &item->bytes, error);
    if (!text_normalise(&item->bytes, item->name, error))
        return false;
    if (!transcode_to_mo5(contents, item->bytes.data, item->bytes.size,
                          utf8_is_valid(item->bytes.data, item->bytes.size), error))
        return FAIL_IN(error, "%s", item->name);
    for (size_t i = 0; i < contents->size; i++)
        if (contents->data[i] == '\n')
            contents->data[i] = '\r';
    return add_file(creation, item, FILE_DATA, true, contents, error);
}

/* ---- The tape ---- */

static bool add_item(Creation *creation, Item *item, Error *error)
{
    const Operand *operand = item->operand;
    const Buffer *bytes = &item->bytes;
    if (operand->load != NULL)
        return add_machine_code(creation, item, error);
    if (operand->is_data || (path_has_extension(operand->path, ".dat") && operand->entry == NULL))
        return add_data(creation, item, error);
    if (bytes->size == 0)
        return FAIL(error, "%s: is empty", item->name);
    if (image_recognise(bytes->data, bytes->size) != IMAGE_FORMAT_RAW &&
        !(bytes->data[0] == 0 && is_named_basic(operand->path))) /* UTF-16 may start like a BIN */
        return add_machine_code(creation, item, error);
    if (operand->entry != NULL)
        return FAIL(error, "%s: --entry is for machine code; raw bytes need --load too",
                    item->name);
    if (is_tokenised(bytes))
        return add_file(creation, item, FILE_BASIC, false, bytes, error);
    if (tape_recognise(bytes->data, bytes->size, operand->path))
        return FAIL(error, "%s: is a tape already; 'k7tool convert' changes its format",
                    item->name);
    const char *what = foreign_by_mark(bytes->data, bytes->size);
    return what != NULL ? FAIL(error, "%s: %s", item->name, what)
                        : add_basic_text(creation, item, error);
}

static ExitStatus add_operand(Creation *creation, const Operand *operand)
{
    Item item = {.operand = operand, .name = file_display_name(operand->path)};
    Error error;
    const bool good = file_read(operand->path, FILE_SIZE_LIMIT, &item.bytes, &error) &&
                      add_item(creation, &item, &error);
    buffer_free(&item.bytes);
    buffer_free(&item.contents);
    return good ? STATUS_SUCCESS : cli_error("%s", error.message);
}

static ExitStatus check_usage(const Operand *operand)
{
    FileHeader header;
    Error error;
    uint32_t address;
    if (operand->name != NULL && !naming_parse(&header, operand->name, &error))
        return cli_usage_error("%s", error.message);
    if (operand->load != NULL && !number_parse(operand->load, UINT16_MAX, &address))
        return cli_usage_error("--load takes an address such as 0x6000, not '%s'", operand->load);
    if (operand->is_data && (operand->load != NULL || operand->entry != NULL))
        return cli_usage_error("%s: --data does not go with --load or --entry", operand->path);
    return STATUS_SUCCESS;
}

ExitStatus command_create(const Options *options)
{
    TapeFormat format;
    ExitStatus status = deliver_choose_format(
        options, options->signal_option != NULL ? TAPE_WAV : TAPE_K7, &format);
    for (size_t i = 0; status == STATUS_SUCCESS && i < options->operands.count; i++)
        status = check_usage(&options->operands.items[i]);

    Creation creation = {.options = options};
    for (size_t i = 0; status == STATUS_SUCCESS && i < options->operands.count; i++)
        status = add_operand(&creation, &options->operands.items[i]);
    if (status == STATUS_SUCCESS && options->turbo_pulse != 0 && !creation.has_program)
        status = cli_error("--turbo is for machine code, and there is none among these files");
    if (status == STATUS_SUCCESS)
        status = deliver(&creation.tape, format, &creation.clear, options);
    tape_free(&creation.tape);
    return status;
}
