/* ld6809: reads the files that the command line names, links, and writes all outputs or none. */
#include "common/file.h"
#include "common/output.h"
#include "linker/map.h"
#include "linker/mo5_layout.h"
#include "linker/options.h"
#include "linker/script_syntax.h"
#include "linker/stages.h"

#include <unistd.h>

static const char PROGRAM[] = "ld6809";

typedef enum Product { PRODUCT_PROGRAM, PRODUCT_ELF, PRODUCT_MAP, PRODUCT_COUNT } Product;

static bool read_file(Link *link, const char *path, size_t limit, Buffer *contents)
{
    Error error;
    const bool read = file_read(path, limit, contents, &error);
    if (!read)
        report_error(&link->report, (Location){0}, "%s", error.message);
    return read;
}

static void read_script(Link *link, const char *path)
{
    Buffer text = {0};
    if (read_file(link, path, SCRIPT_SIZE_LIMIT, &text))
        script_parse(&link->script, text.data, text.size, file_display_name(path), &link->report);
    buffer_free(&text);
}

/* The path of a library, which the caller frees; or NULL. */
static char *find_library(Link *link, const Options *options, const char *name)
{
    char *file = name[0] == ':' ? string_copy(name + 1) : string_format("lib%s.a", name);
    for (size_t i = 0; i < options->library_folders.count; i++) {
        const char *folder = options->library_folders.items[i];
        char *path = folder[0] == '='
                         ? string_format("%s%s/%s", options->system_root, folder + 1, file)
                         : string_format("%s/%s", folder, file);
        if (access(path, F_OK) == 0) {
            free(file);
            return path;
        }
        free(path);
    }
    if (access(file, F_OK) == 0)
        return file;
    report_error(&link->report, (Location){0},
                 "cannot find -l%s: %s is neither here nor in a folder given with -L", name, file);
    free(file);
    return NULL;
}

static void read_input(Link *link, const Options *options, const Input *input)
{
    char *path =
        input->is_library ? find_library(link, options, input->name) : string_copy(input->name);
    Buffer bytes = {0};
    if (path != NULL && read_file(link, path, FILE_SIZE_LIMIT, &bytes))
        link_add_input(link, bytes.data, bytes.size, file_display_name(path), input->is_whole);
    buffer_free(&bytes);
    free(path);
}

static void pad_file(Link *link, uint8_t fill, Buffer *file)
{
    const uint32_t size = link->script.file_size;
    if (size > 0 && file->size > size)
        report_error(&link->report, link->script.file_size_location,
                     "the program is too large to pad to %u bytes: it has %zu, %zu too many", size,
                     file->size, file->size - size);
    else if (size > 0)
        buffer_append_repeated(file, fill, size - file->size);
}

static void make_program(Link *link, const Options *options, Buffer *file)
{
    const Image *image = &link->image;
    uint32_t start = CARTRIDGE_START;
    uint32_t end = CARTRIDGE_END;
    if (link->settings.is_cartridge) {
        image_flatten(image, start, end, options->fill, file);
    } else if (options->format == IMAGE_FORMAT_ABS) {
        image_extent(image, &start, &end);
        image_flatten(image, start, end, options->fill, file);
        pad_file(link, options->fill, file);
    } else if (options->format == IMAGE_FORMAT_RAW) {
        /* Unlike RMB in the assembler's raw output, a bss section gives no zeros. */
        for (size_t i = 0; i < image->segments.count; i++)
            buffer_append(file, image->segments.items[i].bytes.data,
                          image->segments.items[i].bytes.size);
        pad_file(link, options->fill, file);
    } else {
        image_write(image, options->format, file);
    }
}

static void make_products(Link *link, const Options *options, Buffer *products)
{
    if (options->strips_lines)
        ARRAY_FREE(&link->image.lines);
    if (options->strips_symbols)
        ARRAY_FREE(&link->image.symbols);
    make_program(link, options, &products[PRODUCT_PROGRAM]);
    if (options->elf_output != NULL)
        image_write(&link->image, IMAGE_FORMAT_ELF, &products[PRODUCT_ELF]);
    if (options->map != NULL)
        map_write(link, &products[PRODUCT_MAP]);
}

/* False if standard output fails, which cli_finish() reports. */
static bool print_summaries(const Link *link, const Options *options)
{
    Buffer text = {0};
    if (options->prints_dropped)
        map_write_dropped(link, &text);
    if (options->prints_usage)
        map_write_usage(link, &text);
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
    return fflush(stdout) == 0;
}

static ExitStatus write_products(const Options *options, const Buffer *products)
{
    const char *paths[PRODUCT_COUNT] = {options->output, options->elf_output, options->map};
    Error error;
    return output_write_files(paths, products, PRODUCT_COUNT, &error)
               ? STATUS_SUCCESS
               : cli_error("%s", error.message);
}

static void print_report(const Report *report)
{
    Buffer text = {0};
    report_format(report, PROGRAM, cli_wants_colour(stderr), &text);
    fputs(buffer_string(&text), stderr);
    buffer_free(&text);
}

static ExitStatus run(Link *link, const Options *options)
{
    Report *report = &link->report;
    for (size_t i = 0; i < options->scripts.count; i++)
        read_script(link, options->scripts.items[i]);
    for (size_t i = 0; i < options->inputs.count; i++)
        read_input(link, options, &options->inputs.items[i]);

    Buffer products[PRODUCT_COUNT] = {{0}};
    if (report->errors == 0 && stages_run(link))
        make_products(link, options, products);
    if (report->errors == 0 && report->warnings > 0 && options->warnings_are_fatal)
        report_error(report, (Location){0}, "stopping at a warning, as --fatal-warnings asks");
    print_report(report);

    const ExitStatus status = report->errors == 0 && print_summaries(link, options)
                                  ? write_products(options, products)
                                  : STATUS_FAILURE;
    for (size_t i = 0; i < PRODUCT_COUNT; i++)
        buffer_free(&products[i]);
    return status;
}

int main(int argc, char **argv)
{
    cli_start(PROGRAM);
    Options options = {0};
    Link link = {0};
    ExitStatus status = options_parse(argc, argv, &options, &link.settings);
    if (status == STATUS_SUCCESS && !options.is_done)
        status = run(&link, &options);
    link_free(&link);
    options_free(&options);
    return cli_finish(status);
}
