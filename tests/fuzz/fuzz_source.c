/* Assembles the input in several ways, makes every output, and reads objects back. */
#include "as6809/output/outputs.h"
#include "tests/fuzz/fuzz.h"

static const char MAIN_PATH[] = "main.asm";

typedef struct Disk {
    const uint8_t *data;
    size_t size;
} Disk;

/* The disk holds the input, a small include and a small BIN file. */
static bool exists(void *context, const char *path)
{
    (void)context;
    return strcmp(path, MAIN_PATH) == 0 || strcmp(path, "a.inc") == 0 || strcmp(path, "A.BIN") == 0;
}

static bool read_file(void *context, const char *path, Buffer *contents, Error *error)
{
    static const uint8_t program[] = {0, 0, 2, 0x40, 0, 0x12, 0x39, 0xFF, 0, 0, 0x40, 0};
    const Disk *disk = context;
    (void)error;
    if (strcmp(path, MAIN_PATH) == 0)
        buffer_append(contents, disk->data, disk->size);
    else if (strcmp(path, "a.inc") == 0)
        buffer_append_string(contents, "! nop\nn set *\n");
    else
        buffer_append(contents, program, sizeof program);
    return true;
}

static void check_object(const Buffer *file)
{
    Object object = {0};
    Error error;
    if (!object_read(&object, file->data, file->size, "object", &error))
        abort();
    object_free(&object);
}

static void write_everything(Assembly *assembly, Buffer *file)
{
    check_tallies(assembly);
    if (assembly->settings->is_object)
        write_object(assembly, file);
    else
        write_program(assembly, file);
    if (assembly->report.errors > 0)
        return;
    if (assembly->settings->is_object)
        check_object(file);
    if (assembly->settings->wants_listing)
        write_listing(assembly, &(ListingStyle){.lists_symbols = true, .tab_width = 8}, file);
    write_symbols(assembly, SYMBOLS_MAP, false, "a.out", file);
    write_symbols(assembly, SYMBOLS_SOURCE, false, "a.out", file);
    write_dependency_rule(assembly, &(DependencyStyle){NULL, true}, "a.out", file);
}

/* Returns whether the source passed a limit, which is slow to do again. */
static bool run(Settings settings, Disk disk)
{
    const char *path = MAIN_PATH;
    settings.expansion_limit_shift = 10; /* most mutated recursions are endless */
    settings.files = (FileAccess){&disk, exists, read_file};
    settings.sources = (Paths){&path, 1, 1};
    Assembly assembly;
    Buffer file = {0};
    if (assemble(&assembly, &settings))
        write_everything(&assembly, &file);
    report_format(&assembly.report, "as6809", false, &file);
    const bool is_large = assembly.report.is_stopped || assembly.lines.all.count > UINT16_MAX ||
                          file.size > UINT16_MAX;
    buffer_free(&file);
    assembly_free(&assembly);
    return is_large;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Settings ways[] = {
        {.format = IMAGE_FORMAT_DECB},
        {.format = IMAGE_FORMAT_ELF, .optimise = true, .wants_lines = true, .wants_listing = true},
        {.is_object = true, .optimise = true, .wants_lines = true, .wants_listing = true},
        {.format = IMAGE_FORMAT_RAW, .dialect = DIALECT_THOMSON},
    };
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        if (run(ways[i], (Disk){data, size}))
            break;
    return 0;
}
