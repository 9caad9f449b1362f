/* k7tool list and k7tool check. */
#include "k7tools/commands.h"

#include "common/text.h"
#include "k7tools/json.h"
#include "k7tools/source.h"

#include <string.h>

enum { RANGES_SHOWN = 8 };

static void append_addresses(Buffer *line, const LoadMap *map)
{
    for (size_t i = 0; i < map->ranges.count && i < RANGES_SHOWN; i++) {
        const LoadRange *range = &map->ranges.items[i];
        buffer_printf(line, "%s$%04X-$%04X", i == 0 ? "  " : ", ", range->address,
                      (uint16_t)(range->address + range->size - 1));
    }
    if (map->ranges.count > RANGES_SHOWN)
        buffer_printf(line, " and %zu more", map->ranges.count - RANGES_SHOWN);
    if (map->is_whole)
        buffer_printf(line, "%sentry $%04X", map->ranges.count > 0 ? ", " : "  ", map->entry);
}

static void append_time_column(Buffer *line, uint64_t time)
{
    Buffer text = {0};
    append_tape_time(&text, time);
    buffer_printf(line, " %8s", buffer_string(&text));
    buffer_free(&text);
}

static void print_finding(const Finding *finding)
{
    Buffer place = {0};
    if (finding->block > 0) {
        buffer_printf(&place, "block %zu, at ", finding->block);
        append_tape_time(&place, finding->time);
        buffer_append_string(&place, ": ");
    }
    printf("       %s: %s%s\n", finding->gravity > GRAVITY_ODDITY ? "DAMAGE" : "note",
           buffer_string(&place), finding->message);
    buffer_free(&place);
}

static void print_entry(const Entry *entry, size_t number)
{
    Buffer name = {0};
    Buffer line = {0};
    if (entry->has_header)
        entry_append_name(&name, entry);
    buffer_printf(&line, "%3zu  %-12s  %-15s", number,
                  entry->has_header ? buffer_string(&name) : "-",
                  entry->is_turbo ? "turbo code" : content_name(entry->content));
    if (entry->content == CONTENT_PULSES)
        buffer_printf(&line, " %7s %6s", "-", "-");
    else
        buffer_printf(&line, " %7zu %6zu", entry->contents.size, entry->block_count);
    append_time_column(&line, entry->span.start);
    append_time_column(&line, entry->span.end - entry->span.start);
    append_addresses(&line, &entry->map);
    puts(buffer_string(&line));
    for (size_t i = 0; i < entry->findings.count; i++)
        print_finding(&entry->findings.items[i]);
    buffer_free(&name);
    buffer_free(&line);
}

static void print_table(const Source *source)
{
    const Catalogue *catalogue = &source->catalogue;
    size_t files = 0;
    for (size_t i = 0; i < catalogue->entries.count; i++)
        files += catalogue->entries.items[i].has_header;
    Buffer title = {0};
    text_append_escaped(&title, source->name, strlen(source->name));
    buffer_printf(&title, ": %zu file%s, ", files, files == 1 ? "" : "s");
    append_tape_time(&title, catalogue->duration);
    puts(buffer_string(&title));
    buffer_free(&title);

    puts("  #  Name          Kind              Bytes Blocks    Start   Length  Addresses");
    for (size_t i = 0; i < catalogue->entries.count; i++)
        print_entry(&catalogue->entries.items[i], i + 1);
}

static ExitStatus list_source(const Source *source, const Options *options)
{
    if (options->json)
        json_print_catalogue(source->name, &source->catalogue);
    else
        print_table(source);
    return STATUS_SUCCESS;
}

static ExitStatus check_source(const Source *source, const Options *options)
{
    return source_report(source, GRAVITY_DAMAGE, options);
}

static ExitStatus for_each_tape(const Options *options,
                                ExitStatus (*examine)(const Source *, const Options *))
{
    ExitStatus worst = STATUS_SUCCESS;
    for (size_t i = 0; i < options->operands.count; i++) {
        Source source;
        if (source_open(&source, options->operands.items[i].path, options) != STATUS_SUCCESS ||
            examine(&source, options) != STATUS_SUCCESS)
            worst = STATUS_FAILURE;
        source_close(&source);
    }
    return worst;
}

ExitStatus command_list(const Options *options)
{
    return for_each_tape(options, list_source);
}

ExitStatus command_check(const Options *options)
{
    return for_each_tape(options, check_source);
}
