/* as6809: reads the options, assembles, prints the messages, and writes all the outputs or none. */
#include "as6809/options.h"
#include "common/file.h"
#include "common/output.h"

#include <sys/stat.h>

static const char PROGRAM[] = "as6809";

static bool exists_on_disk(void *context, const char *path)
{
    (void)context;
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

static bool read_from_disk(void *context, const char *path, Buffer *contents, Error *error)
{
    (void)context;
    return file_read(path, FILE_SIZE_LIMIT, contents, error);
}

/* SOURCE_DATE_EPOCH is the convention by which a build is made reproducible. */
static void find_date(struct tm *date)
{
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    const time_t now = fixed != NULL ? (time_t)strtoll(fixed, NULL, 10) : time(NULL);
    if ((fixed != NULL ? gmtime_r(&now, date) : localtime_r(&now, date)) == NULL)
        *date = (struct tm){0};
}

static void print_messages(Report *report)
{
    Buffer text = {0};
    report_format(report, PROGRAM, cli_wants_colour(stderr), &text);
    fputs(buffer_string(&text), stderr);
    buffer_free(&text);
}

static void make_product(const Options *options, Assembly *assembly, Product product, Buffer *file)
{
    const char *output_name = options->paths[PRODUCT_CODE];
    if (product == PRODUCT_CODE && options->settings.is_object)
        write_object(assembly, file);
    else if (product == PRODUCT_CODE)
        write_program(assembly, file);
    else if (product == PRODUCT_LISTING)
        write_listing(assembly, &options->listing, file);
    else if (product == PRODUCT_DEPENDENCY_RULE)
        write_dependency_rule(assembly, &options->dependencies, output_name, file);
    else
        write_symbols(assembly, product == PRODUCT_MAP ? SYMBOLS_MAP : SYMBOLS_SOURCE, false,
                      output_name, file);
}

static ExitStatus save_products(const Options *options, const Buffer *contents)
{
    Error error;
    return output_write_files(options->paths, contents, PRODUCT_COUNT, &error)
               ? STATUS_SUCCESS
               : cli_error("%s", error.message);
}

static ExitStatus build(const Options *options, Assembly *assembly)
{
    Buffer contents[PRODUCT_COUNT] = {{0}};
    if (assemble(assembly, &options->settings))
        check_tallies(assembly);
    for (Product product = 0; product < PRODUCT_COUNT; product++)
        if (options->paths[product] != NULL && assembly->report.errors == 0)
            make_product(options, assembly, product, &contents[product]);
    print_messages(&assembly->report);
    const ExitStatus status =
        assembly->report.errors == 0 ? save_products(options, contents) : STATUS_FAILURE;
    for (size_t i = 0; i < PRODUCT_COUNT; i++)
        buffer_free(&contents[i]);
    return status;
}

static ExitStatus list_dependencies(const Options *options, Assembly *assembly)
{
    if (!assemble(assembly, &options->settings) &&
        (!options->settings.lists_missing_files || assembly->report.is_stopped)) {
        print_messages(&assembly->report);
        return STATUS_FAILURE;
    }
    Buffer list = {0};
    write_dependency_list(assembly, &list);
    fputs(buffer_string(&list), stdout);
    buffer_free(&list);
    return STATUS_SUCCESS;
}

int main(int argc, char **argv)
{
    cli_start(PROGRAM);
    Options options;
    ExitStatus status = options_parse(&options, argc, argv);
    if (status == STATUS_SUCCESS && !options.is_done) {
        options.settings.files = (FileAccess){NULL, exists_on_disk, read_from_disk};
        find_date(&options.settings.date);
        Assembly assembly;
        status = options.only_lists_dependencies ? list_dependencies(&options, &assembly)
                                                 : build(&options, &assembly);
        assembly_free(&assembly);
    }
    options_free(&options);
    return cli_finish(status);
}
