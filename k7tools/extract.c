/* k7tool extract. */
#include "k7tools/commands.h"

#include "common/name_table.h"
#include "common/rom/rom.h"
#include "k7tools/basic/basic.h"
#include "k7tools/basic/transcode.h"
#include "k7tools/source.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

/* How often a name has been wanted, so that the search for a free one need not start again. */
typedef struct Wanted {
    char *name;
    unsigned count;
} Wanted;

typedef struct Extraction {
    const Options *options;
    const Source *source;
    const char *folder;
    Rom rom;
    NameTable wanted;
    Error error;
    bool incomplete; /* something was written in another form than asked for */
} Extraction;

/* A name from a tape is never a path, a hidden file or an option. */
static void append_safe(Buffer *name, const uint8_t *field, size_t size)
{
    while (size > 0 && (field[size - 1] == ' ' || field[size - 1] == 0))
        size--;
    for (size_t i = 0; i < size; i++)
        buffer_append_byte(name, isalnum(field[i]) || (field[i] == '-' && i > 0) ? field[i] : '_');
}

static Wanted *want(Extraction *extraction, char *name)
{
    Wanted *wanted = name_table_find(&extraction->wanted, name, strlen(name));
    if (wanted != NULL) {
        free(name);
        return wanted;
    }
    wanted = memory_copy(&(Wanted){.name = name}, sizeof *wanted);
    name_table_set(&extraction->wanted, name, strlen(name), wanted);
    return wanted;
}

static void forget_names(NameTable *table)
{
    for (size_t i = 0; i < table->capacity; i++) {
        Wanted *wanted = table->slots[i].name != NULL ? table->slots[i].value : NULL;
        if (wanted != NULL)
            free(wanted->name);
        free(wanted);
    }
    name_table_free(table);
}

/* NAME.EXT, or else NAME-2.EXT and so on. A link that leads nowhere counts as a file. */
static char *free_path(Extraction *extraction, const char *stem, const char *ending)
{
    Wanted *wanted = want(extraction, string_format("%s%s", stem, ending));
    const bool repeated = wanted->count > 0;
    for (;;) {
        char *path = ++wanted->count == 1 ? string_format("%s/%s", extraction->folder, wanted->name)
                                          : string_format("%s/%s-%u%s", extraction->folder, stem,
                                                          wanted->count, ending);
        struct stat status;
        if (lstat(path, &status) != 0) {
            if (wanted->count > 1 && !repeated)
                cli_warning("%s/%s exists already; writing %s", extraction->folder, wanted->name,
                            path);
            return path;
        }
        free(path);
    }
}

/* Writes NAME[.damaged][.label].EXT. */
static bool write_file(Extraction *extraction, const Entry *entry, const char *label,
                       const Buffer *contents)
{
    Buffer stem = {0};
    Buffer extension = {0};
    if (entry->has_header) {
        append_safe(&stem, entry->header.name, FILE_NAME_SIZE);
        append_safe(&extension, entry->header.extension, FILE_EXTENSION_SIZE);
    } else {
        buffer_printf(&stem, "loose-%zu",
                      (size_t)(entry - extraction->source->catalogue.entries.items) + 1);
        buffer_append_string(&extension, "raw");
    }
    char *ending = string_format("%s%s%s%s", entry->contents_damaged ? ".damaged" : "", label,
                                 extension.size > 0 ? "." : "", buffer_string(&extension));
    char *path = free_path(extraction, stem.size > 0 ? buffer_string(&stem) : "NONAME", ending);
    const bool written =
        output_write_file(path, contents->data, contents->size, &extraction->error);
    if (written && (extraction->options->verbose || entry->contents_damaged))
        cli_note("wrote %s", path);
    free(path);
    free(ending);
    buffer_free(&stem);
    buffer_free(&extension);
    return written;
}

PRINTF_LIKE(3, 4)
static void warn_about(const Extraction *extraction, const Entry *entry, const char *format, ...)
{
    Buffer text = {0};
    entry_append_name(&text, entry);
    buffer_append_string(&text, ": ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    cli_warning("%s: %s", extraction->source->name, buffer_string(&text));
    buffer_free(&text);
}

/* Programs may hide machine code after their last line, so then the tokens are kept too. */
static bool write_listing(Extraction *extraction, const Entry *entry, const Buffer *tokens)
{
    Buffer text = {0};
    const bool whole = basic_list(tokens->data, tokens->size, &text) &&
                       tokens->size == BASIC_HEAD_SIZE + (size_t)read_be16(tokens->data + 1);
    bool good = write_file(extraction, entry, "", &text);
    if (good && !whole) {
        warn_about(extraction, entry, "is not only lines of BASIC; its tokens are written too");
        good = write_file(extraction, entry, ".tokens", tokens);
    }
    buffer_free(&text);
    return good;
}

/* With the wrong key, not even the first lines have rising numbers and addresses. */
static bool is_deciphered(const Buffer *tokens)
{
    enum { LINE_HEAD_SIZE = 4, LINE_LIMIT = 300 };
    Buffer text = {0};
    const bool listed = basic_list(tokens->data, tokens->size, &text);
    buffer_free(&text);
    if (listed || tokens->size < BASIC_HEAD_SIZE + LINE_HEAD_SIZE)
        return listed;
    const unsigned link = read_be16(tokens->data + BASIC_HEAD_SIZE);
    const size_t next = BASIC_HEAD_SIZE + (size_t)link - USER_RAM_START;
    return link > USER_RAM_START && next < LINE_LIMIT && next <= tokens->size &&
           tokens->data[next - 1] == 0;
}

static bool write_protected(Extraction *extraction, const Entry *entry)
{
    if (!extraction->rom.has_basic) {
        warn_about(extraction, entry,
                   "is protected, and stays so; --rom with your MO5's ROM lists it");
        return write_file(extraction, entry, ".protected", &entry->contents);
    }
    Buffer tokens = {0};
    buffer_append(&tokens, entry->contents.data, entry->contents.size);
    basic_decipher(tokens.data, tokens.size, extraction->rom.bytes);
    const bool deciphered = is_deciphered(&tokens);
    if (!deciphered) {
        warn_about(extraction, entry, "this ROM does not decipher it; is it Thomson's BASIC 1.0?");
        extraction->incomplete = true;
    }
    const bool good = deciphered ? write_listing(extraction, entry, &tokens)
                                 : write_file(extraction, entry, ".protected", &entry->contents);
    buffer_free(&tokens);
    return good;
}

static bool write_text(Extraction *extraction, const Entry *entry)
{
    Buffer text = {0};
    transcode_lines_from_mo5(&text, entry->contents.data, entry->contents.size);
    const bool good = write_file(extraction, entry, "", &text);
    buffer_free(&text);
    return good;
}

static bool write_contents(Extraction *extraction, const Entry *entry)
{
    if (entry->content == CONTENT_PULSES) {
        warn_about(extraction, entry, "only its own loader can read it; nothing is written for it");
        return true;
    }
    switch (extraction->options->raw ? CONTENT_OTHER : entry->content) {
    case CONTENT_BASIC: return write_listing(extraction, entry, &entry->contents);
    case CONTENT_BASIC_PROTECTED: return write_protected(extraction, entry);
    case CONTENT_BASIC_TEXT: return write_text(extraction, entry);
    default: break;
    }
    return (!entry->has_header && entry->contents.size == 0) ||
           write_file(extraction, entry, "", &entry->contents);
}

static bool write_entry(Extraction *extraction, const Entry *entry)
{
    return write_contents(extraction, entry) &&
           (entry->hidden.size == 0 || write_file(extraction, entry, ".end", &entry->hidden)) &&
           (entry->loose.size == 0 || write_file(extraction, entry, ".loose", &entry->loose));
}

/* $MO5_ROM is read only if the tape needs it. */
static bool load_rom(Extraction *extraction)
{
    const Catalogue *catalogue = &extraction->source->catalogue;
    const char *path = extraction->options->rom;
    for (size_t i = 0; path == NULL && i < catalogue->entries.count; i++)
        if (catalogue->entries.items[i].content == CONTENT_BASIC_PROTECTED)
            path = getenv("MO5_ROM");
    if (path == NULL || path[0] == '\0')
        return true;
    if (!rom_load(&extraction->rom, path, &extraction->error))
        return false;
    return extraction->rom.has_basic || extraction->options->rom == NULL ||
           FAIL(&extraction->error, "%s: holds no BASIC, which has the key to protected programs",
                path);
}

static ExitStatus extract(const Source *source, const Options *options)
{
    Extraction extraction = {.options = options,
                             .source = source,
                             .folder = options->directory != NULL ? options->directory : "."};
    if (!load_rom(&extraction) || !output_make_folder(extraction.folder, &extraction.error))
        return cli_error("%s", extraction.error.message);
    const ExitStatus reading =
        source_report(source, options->force ? GRAVITY_COUNT : GRAVITY_LOSS, options);
    bool good = true;
    for (size_t i = 0; good && i < source->catalogue.entries.count; i++)
        good = write_entry(&extraction, &source->catalogue.entries.items[i]);
    forget_names(&extraction.wanted);
    if (!good)
        return cli_error("%s", extraction.error.message);
    return extraction.incomplete ? STATUS_FAILURE : reading;
}

ExitStatus command_extract(const Options *options)
{
    Source source;
    ExitStatus status = source_open(&source, options->operands.items[0].path, options);
    if (status == STATUS_SUCCESS && !source.tape.is_recording)
        status = source_refuse_cut(&source, options);
    if (status == STATUS_SUCCESS)
        status = extract(&source, options);
    source_close(&source);
    return status;
}
