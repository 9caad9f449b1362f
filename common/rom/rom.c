#include "common/rom/rom.h"

#include "common/file.h"
#include "common/memory.h"
#include "config.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#ifdef HAVE_ZIP
#include <zip.h>
#endif

/* Far more than any zip of MO5 ROMs. */
enum { ROM_FILE_LIMIT = 8 * 1024 * 1024 };

/* A folder may hold other things of a ROM's size, such as cartridges: the likeliest file wins. */
typedef enum Likelihood {
    ABSENT,
    RIGHT_SIZE,
    KNOWN_BUT_UNUSUAL,
    USUAL_NAME,
    KNOWN,
    KNOWN_WITH_USUAL_NAME,
} Likelihood;

typedef struct Choice {
    Likelihood likelihood;
    bool tied; /* another file, with other bytes, is as likely */
} Choice;

typedef struct Search {
    Rom *rom;
    Choice basic;
    Choice monitor;
} Search;

static bool is_rom_size(uint64_t size)
{
    return size == ROM_SIZE || size == ROM_BASIC_SIZE || size == ROM_MONITOR_SIZE;
}

static Likelihood judge(const char *path, const uint8_t *bytes, size_t size)
{
    const char *name = path_base_name(path);
    const bool usual = strcasecmp(name, "mo5.rom") == 0 || strcasecmp(name, "basic5.rom") == 0;
    const RomDump *dump = rom_dump_find(bytes, size);
    if (dump == NULL)
        return usual ? USUAL_NAME : RIGHT_SIZE;
    if (dump->patched || dump->qwerty)
        return KNOWN_BUT_UNUSUAL;
    return usual ? KNOWN_WITH_USUAL_NAME : KNOWN;
}

static void offer_part(Choice *choice, uint8_t *part, const uint8_t *bytes, size_t size,
                       Likelihood likelihood)
{
    if (likelihood > choice->likelihood) {
        memcpy(part, bytes, size);
        *choice = (Choice){.likelihood = likelihood};
    } else if (likelihood == choice->likelihood && likelihood == RIGHT_SIZE) {
        choice->tied |= memcmp(part, bytes, size) != 0;
    }
}

static void offer(Search *search, const char *path, const uint8_t *bytes, size_t size)
{
    const Likelihood likelihood = judge(path, bytes, size);
    uint8_t *rom = search->rom->bytes;
    if (size != ROM_MONITOR_SIZE)
        offer_part(&search->basic, rom, bytes, ROM_BASIC_SIZE, likelihood);
    if (size != ROM_BASIC_SIZE)
        offer_part(&search->monitor, rom + ROM_BASIC_SIZE, bytes + size - ROM_MONITOR_SIZE,
                   ROM_MONITOR_SIZE, likelihood);
}

#ifdef HAVE_ZIP
static bool offer_member(Search *search, zip_t *zip, const zip_stat_t *member, Error *error)
{
    zip_file_t *file = zip_fopen_index(zip, member->index, 0);
    if (file == NULL)
        return FAIL(error, "%s: %s", member->name, zip_strerror(zip));
    /* Only a read that meets the end has the checksum checked. */
    uint8_t bytes[ROM_SIZE + 1];
    const bool whole = zip_fread(file, bytes, sizeof bytes) == (zip_int64_t)member->size &&
                       zip_fread(file, bytes + member->size, 1) == 0;
    zip_fclose(file);
    if (!whole)
        return FAIL(error, "%s is damaged", member->name);
    offer(search, member->name, bytes, (size_t)member->size);
    return true;
}

static bool search_zip(Search *search, const Buffer *file, Error *error)
{
    zip_error_t problem;
    zip_error_init(&problem);
    zip_source_t *source = zip_source_buffer_create(file->data, file->size, 0, &problem);
    zip_t *zip = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &problem) : NULL;
    bool good = zip != NULL || FAIL(error, "damaged zip file: %s", zip_error_strerror(&problem));
    zip_error_fini(&problem);
    if (!good) {
        zip_source_free(source);
        return false;
    }
    const zip_int64_t count = zip_get_num_entries(zip, 0);
    for (zip_int64_t i = 0; good && i < count; i++) {
        zip_stat_t member;
        if (zip_stat_index(zip, (zip_uint64_t)i, 0, &member) == 0 && is_rom_size(member.size))
            good = offer_member(search, zip, &member, error);
    }
    zip_discard(zip);
    return good;
}
#else
static bool search_zip(Search *search, const Buffer *file, Error *error)
{
    (void)search;
    (void)file;
    return FAIL(error, "this build cannot read zip files: unpack it, or install libzip-dev and "
                       "build again");
}
#endif

static bool search_file(Search *search, const char *path, Error *error)
{
    Buffer file = {0};
    bool good = file_read(path, ROM_FILE_LIMIT, &file, error);
    if (good && file.size >= 4 && memcmp(file.data, "PK\3\4", 4) == 0)
        good = search_zip(search, &file, error) || FAIL_IN(error, "%s", file_display_name(path));
    else if (good && is_rom_size(file.size))
        offer(search, path, file.data, file.size);
    else if (good)
        good = FAIL(error,
                    "%s: not an MO5 ROM: it has %zu bytes, where a whole ROM has 16384, the "
                    "monitor 4096 and BASIC 12288",
                    file_display_name(path), file.size);
    buffer_free(&file);
    return good;
}

static bool search_folder(Search *search, const char *folder, Error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        return FAIL(error, "%s: cannot read: %s", folder, strerror(errno));
    bool good = true;
    for (int i = 0; i < count; i++) {
        char *path = string_format("%s/%s", folder, entries[i]->d_name);
        struct stat status;
        if (good && entries[i]->d_name[0] != '.' && stat(path, &status) == 0 &&
            S_ISREG(status.st_mode) && is_rom_size((uint64_t)status.st_size))
            good = search_file(search, path, error);
        free(path);
        free(entries[i]);
    }
    free(entries);
    return good;
}

static bool search_path(Search *search, const char *path, Error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return search_folder(search, path, error);
    return search_file(search, path, error);
}

/* MAME's ROM folder holds each machine's files in a folder or a zip named after it. */
static bool search_as_mame_does(Search *search, const char *folder, Error *error)
{
    static const char *const names[] = {"mo5", "mo5.zip"};
    bool good = true;
    for (size_t i = 0; good && search->monitor.likelihood <= RIGHT_SIZE && i < COUNT_OF(names);
         i++) {
        char *path = string_format("%s/%s", folder, names[i]);
        struct stat status;
        if (stat(path, &status) == 0)
            good = search_path(search, path, error);
        free(path);
    }
    return good;
}

bool rom_load(Rom *rom, const char *path, Error *error)
{
    Search search = {.rom = rom};
    memset(rom->bytes, 0xFF, sizeof rom->bytes);
    if (!search_path(&search, path, error) || !search_as_mame_does(&search, path, error))
        return false;
    rom->has_basic = search.basic.likelihood != ABSENT;
    rom->has_monitor = search.monitor.likelihood != ABSENT;
    if (search.basic.tied || search.monitor.tied)
        return FAIL(error,
                    "%s: several files there could be the ROM: name one, or call them mo5.rom and "
                    "basic5.rom",
                    path);
    if (!rom->has_basic && !rom->has_monitor)
        return FAIL(error, "%s: holds no MO5 ROM: no file there has 16384, 12288 or 4096 bytes",
                    path);
    return true;
}

static const uint8_t *present_bytes(const Rom *rom, size_t *size)
{
    *size = (rom->has_basic ? ROM_BASIC_SIZE : 0U) + (rom->has_monitor ? ROM_MONITOR_SIZE : 0U);
    return rom->has_basic ? rom->bytes : rom->bytes + ROM_BASIC_SIZE;
}

uint32_t rom_crc(const Rom *rom)
{
    size_t size = 0;
    const uint8_t *bytes = present_bytes(rom, &size);
    return rom_dump_crc(bytes, size);
}

const RomDump *rom_identify(const Rom *rom)
{
    size_t size = 0;
    const uint8_t *bytes = present_bytes(rom, &size);
    const RomDump *dump = rom_dump_find(bytes, size);
    if (dump != NULL || size != ROM_SIZE || rom_dump_find(bytes, ROM_BASIC_SIZE) == NULL)
        return dump;
    return rom_dump_find(bytes + ROM_BASIC_SIZE, ROM_MONITOR_SIZE);
}
