#include "emu/host/media.h"

#include "common/file.h"
#include "common/mo5_addresses.h"
#include "common/rom/dumps.h"
#include "emu/core/mo5_state.h"
#include "k7tools/tape/foreign.h"
#include "k7tools/tape/tape_file.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* A longer file is not read whole before it is known not to be audio. */
    SMALL_FILE_SIZE = 1024 * 1024,
};

/* The monitor starts a cartridge through the last word of its first bank. */
static bool has_start_vector(const Buffer *file)
{
    if (file->size < MO5_BANK_SIZE)
        return false;
    const uint16_t start = read_be16(file->data + MO5_BANK_SIZE - 2);
    return start >= MO5_CARTRIDGE_START && start < CARTRIDGE_END;
}

static bool take_cartridge(Media *media, Buffer *file, const char *name, const Notifier *notifier,
                           Error *error)
{
    if (media->cartridge.size > 0)
        return FAIL(error, "%s: is a second cartridge, and the MO5 has one slot", name);
    if (file->size == 0 || file->size > MO5_CARTRIDGE_MAX_SIZE)
        return FAIL(error, "%s: has %zu bytes, and a cartridge has from 1 to %d", name, file->size,
                    MO5_CARTRIDGE_MAX_SIZE);
    if (rom_dump_find(file->data, file->size) != NULL)
        return FAIL(error, "%s: is the MO5's own ROM, not a cartridge: give it to --rom", name);
    if (!has_start_vector(file))
        notify(notifier, SEVERITY_WARNING,
               "%s: the start address at $EFFE does not point into the cartridge", name);
    media->cartridge = *file;
    *file = (Buffer){0};
    return true;
}

static bool lies_in_cartridge(const Image *image)
{
    uint32_t start = 0;
    uint32_t end = 0;
    return image_extent(image, &start, &end) && start >= MO5_CARTRIDGE_START &&
           end == CARTRIDGE_END;
}

static bool take_linked_cartridge(Media *media, const char *name, const Notifier *notifier,
                                  Error *error)
{
    Buffer bank = {0};
    buffer_append_repeated(&bank, 0xFF, MO5_BANK_SIZE);
    for (size_t i = 0; i < media->program.segments.count; i++) {
        const ImageSegment *segment = &media->program.segments.items[i];
        memcpy(bank.data + (segment->address - MO5_CARTRIDGE_START), segment->bytes.data,
               segment->bytes.size);
    }
    media->role = ROLE_CARTRIDGE;
    const bool good = take_cartridge(media, &bank, name, notifier, error);
    buffer_free(&bank);
    return good;
}

static bool take_program(Media *media, const Buffer *file, const char *name,
                         const Notifier *notifier, Error *error)
{
    Image *program = &media->program;
    if (!image_read(program, file->data, file->size, name, error))
        return false;
    if (program->segments.count == 0)
        return FAIL(error, "%s: the program is empty", name);
    if (lies_in_cartridge(program))
        return take_linked_cartridge(media, name, notifier, error);
    if (!program->has_entry) {
        program->entry = (uint16_t)program->segments.items[0].address;
        program->has_entry = true;
        notify(notifier, SEVERITY_WARNING,
               "%s: has no entry address (END gives one), so it starts at its first byte, $%04X",
               name, program->entry);
    }
    return true;
}

static FileRole recognise(const Buffer *file, const char *path)
{
    const ImageFormat format = image_recognise(file->data, file->size);
    const bool may_be_cartridge = file->size <= MO5_CARTRIDGE_MAX_SIZE && has_start_vector(file);
    if (mo5_is_state(file->data, file->size))
        return ROLE_STATE;
    if (format == IMAGE_FORMAT_ELF)
        return ROLE_PROGRAM;
    if (path_has_extension(path, ".m5") || path_has_extension(path, ".rom"))
        return ROLE_CARTRIDGE;
    if (tape_recognise(file->data, file->size, path))
        return ROLE_TAPE;
    if (may_be_cartridge && file->size % MO5_BANK_SIZE == 0)
        return ROLE_CARTRIDGE;
    if (format != IMAGE_FORMAT_RAW)
        return ROLE_PROGRAM;
    return may_be_cartridge && path_has_extension(path, ".bin") ? ROLE_CARTRIDGE : ROLE_NONE;
}

static bool refuse_unknown(const Buffer *file, const char *path, Error *error)
{
    const char *name = file_display_name(path);
    if (file->size == 0)
        return FAIL(error, "%s: is empty", name);
    if (file->size >= 4 && memcmp(file->data, "PK\3\4", 4) == 0)
        return FAIL(error, "%s: is a zip file: unpack it, or give it to --rom if it holds the ROM",
                    name);
    if (path_has_extension(path, ".asm") || path_has_extension(path, ".s"))
        return FAIL(error, "%s: is a source file: assemble it with as6809 first", name);
    if (path_has_extension(path, ".bas"))
        return FAIL(error, "%s: is BASIC: put it on a tape with 'k7tool create' first", name);
    return FAIL(error,
                "%s: is not a tape, a program, a cartridge or a saved state ('k7tool create "
                "--load' takes raw bytes, and --cartridge any image)",
                name);
}

static bool take_tape(Media *media, const char *path, const Buffer *contents,
                      const Notifier *notifier, Error *error)
{
    if (media->cassette.name != NULL)
        return FAIL(error, "%s: is a second tape, and the MO5 has one deck",
                    file_display_name(path));
    return cassette_load(&media->cassette, path, contents, notifier, error);
}

static bool take_state(Media *media, Buffer *file, const char *path, Error *error)
{
    if (media->state_path != NULL)
        return FAIL(error, "%s: is a second saved state", file_display_name(path));
    media->state_path = string_copy(path);
    media->state = *file;
    *file = (Buffer){0};
    return true;
}

/* A disk has no mark of its own, so a file that reads as something else is taken as that. */
static bool is_disk(const Buffer *file, const Media *media)
{
    if (!foreign_is_disk(file->data, file->size, media->file))
        return false;
    if (media->role != ROLE_PROGRAM)
        return media->role == ROLE_NONE;
    Image image = {0};
    Error ignored;
    const bool is_program = image_read(&image, file->data, file->size, "", &ignored);
    image_free(&image);
    return !is_program;
}

static bool take_contents(Media *media, Buffer *file, const Notifier *notifier, Error *error)
{
    const char *name = file_display_name(media->file);
    if (file->size == 0)
        return refuse_unknown(file, media->file, error);
    if (path_has_extension(media->file, ".m7"))
        return FAIL(error, "%s: is a TO7 cartridge, which an MO5 cannot run", name);
    media->role = recognise(file, media->file);
    if (is_disk(file, media))
        return FAIL(error, "%s: is a disk image, and the floppy drive is not emulated yet", name);
    switch (media->role) {
    case ROLE_TAPE: return take_tape(media, media->file, file, notifier, error);
    case ROLE_PROGRAM: return take_program(media, file, name, notifier, error);
    case ROLE_CARTRIDGE: return take_cartridge(media, file, name, notifier, error);
    case ROLE_STATE: return take_state(media, file, media->file, error);
    default: return refuse_unknown(file, media->file, error);
    }
}

static bool is_long_tape(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size <= SMALL_FILE_SIZE)
        return false;
    Error ignored; /* reading the whole file will meet it again */
    FILE *stream = file_open(path, &ignored);
    if (stream == NULL)
        return false;
    uint8_t *start = memory_allocate(TAPE_RECOGNITION_SIZE, 1);
    const size_t size = fread(start, 1, TAPE_RECOGNITION_SIZE, stream);
    const bool is_tape = tape_recognise(start, size, path);
    free(start);
    file_close(stream);
    return is_tape;
}

static bool load_file(Media *media, const Notifier *notifier, Error *error)
{
    if (is_long_tape(media->file)) {
        media->role = ROLE_TAPE;
        return take_tape(media, media->file, NULL, notifier, error);
    }
    Buffer file = {0};
    const bool good = file_read(media->file, FILE_SIZE_LIMIT, &file, error) &&
                      take_contents(media, &file, notifier, error);
    buffer_free(&file);
    return good;
}

static bool load_named(Media *media, const Options *options, const Notifier *notifier, Error *error)
{
    Buffer file = {0};
    bool good = options->tape == NULL || take_tape(media, options->tape, NULL, notifier, error);
    if (good && options->cartridge != NULL)
        good = file_read(options->cartridge, FILE_SIZE_LIMIT, &file, error) &&
               take_cartridge(media, &file, file_display_name(options->cartridge), notifier, error);
    if (good && options->load_state != NULL)
        good = file_read(options->load_state, FILE_SIZE_LIMIT, &file, error) &&
               take_state(media, &file, options->load_state, error);
    buffer_free(&file);
    return good;
}

/* The same sources may be linked twice: game.elf for RAM, and game.m5 for the cartridge's slot. */
static bool suits_file(const Media *media, const Image *symbols)
{
    uint32_t start = 0;
    uint32_t end = 0;
    return media->role != ROLE_CARTRIDGE || !image_extent(symbols, &start, &end) ||
           end > MO5_CARTRIDGE_START;
}

/* The user did not name this file, so a fault in it does not stop the run. */
static void load_symbols_beside(Media *media, const char *beside, bool is_wanted,
                                const Notifier *notifier)
{
    char *path = path_with_extension(beside, ".elf");
    Error error;
    if (strcmp(path, beside) != 0 && access(path, F_OK) == 0) {
        if (image_read_file(&media->symbols, path, &error) &&
            (suits_file(media, &media->symbols) ||
             FAIL(&error, "%s: is linked for RAM, not for the cartridge", path))) {
            media->symbols_path = path;
            return;
        }
        image_free(&media->symbols);
        if (is_wanted)
            notify(notifier, SEVERITY_WARNING, "no symbols: %s", error.message);
    }
    free(path);
}

static bool load_symbols(Media *media, const Options *options, const Notifier *notifier,
                         Error *error)
{
    const char *named = options->debugger.symbols;
    const char *beside = media->file != NULL ? media->file : options->tape;
    if (named != NULL) {
        media->symbols_path = string_copy(named);
        return image_read_file(&media->symbols, named, error);
    }
    if (beside != NULL && media->program.symbols.count == 0)
        load_symbols_beside(media, beside, options_use_symbols(options), notifier);
    return true;
}

bool media_load(Media *media, const char *file, const Options *options, const Notifier *notifier,
                Error *error)
{
    if (!load_named(media, options, notifier, error))
        return false;
    if (file != NULL) {
        media->file = string_copy(file);
        if (!load_file(media, notifier, error))
            return false;
    }
    return load_symbols(media, options, notifier, error);
}

void media_free(Media *media)
{
    free(media->file);
    cassette_free(&media->cassette);
    buffer_free(&media->cartridge);
    image_free(&media->program);
    image_free(&media->symbols);
    free(media->symbols_path);
    buffer_free(&media->state);
    free(media->state_path);
    *media = (Media){0};
}

const Image *media_described_by(const Media *media, const char **path)
{
    if (media->symbols_path != NULL) {
        *path = media->symbols_path;
        return &media->symbols;
    }
    const bool is_program = media->program.segments.count > 0;
    *path = is_program ? media->file : NULL;
    return is_program ? &media->program : NULL;
}
