#include "k7tools/advice.h"

#include "common/cli.h"

Clear advice_on_memory(const char *name, const Image *program)
{
    Usage *usage = memory_allocate(1, sizeof *usage);
    usage_mark_image(usage, program);
    const Clear clear = usage_choose_clear(usage);
    unsigned first;
    unsigned last;
    if (usage_find(usage, RAM_START, USER_RAM_START, &first, &last))
        cli_warning("%s: $%04X-$%04X lands on the monitor's and BASIC's variables ($%04X-$%04X), "
                    "which no CLEAR can move; load it at $%04X or above",
                    name, first, last, RAM_START, USER_RAM_START - 1, USER_RAM_START);
    if (usage_find(usage, BASIC_STACK_MARGIN, RAM_END, &first, &last)) {
        if (clear.command[0] != '\0')
            cli_warning("%s: $%04X-$%04X lands on BASIC's stack and strings; type %s before LOADM",
                        name, first, last, clear.command);
        else
            cli_warning("%s: $%04X-$%04X lands on BASIC's stack and strings, and no CLEAR finds "
                        "them other room; end at $%04X or start at $%04X",
                        name, first, last, BASIC_STACK_MARGIN - 1, CLEAR_LEAST_WITHOUT_STRINGS + 1);
    }
    if (usage_find(usage, RAM_END, ADDRESS_SPACE_SIZE, &first, &last))
        cli_warning("%s: $%04X-$%04X is beyond the MO5's RAM, which ends at $%04X", name, first,
                    last, RAM_END - 1);
    free(usage);
    return clear;
}

static Clear clear_for(const Entry *entry)
{
    Usage *usage = memory_allocate(1, sizeof *usage);
    for (size_t i = 0; i < entry->map.ranges.count; i++)
        usage_mark(usage, entry->map.ranges.items[i].address, entry->map.ranges.items[i].size);
    const Clear clear = usage_choose_clear(usage);
    free(usage);
    return clear;
}

static void print_line(FILE *stream, const char *keys)
{
    fprintf(stream, "    %s\n", keys);
}

void advice_print_keys(FILE *stream, const Catalogue *catalogue, const Clear *clear)
{
    const Entry *entry = catalogue_first_file(catalogue);
    if (entry == NULL || entry->content == CONTENT_DATA || entry->content == CONTENT_OTHER)
        return;
    fputs("On the MO5, type this, with ENTREE after each line, then play the tape:\n", stream);
    if (entry->content != CONTENT_MACHINE_CODE) {
        print_line(stream, "RUN\"\"");
        return;
    }
    const Clear own = clear != NULL ? *clear : clear_for(entry);
    if (own.command[0] != '\0')
        print_line(stream, own.command);
    print_line(stream, entry->map.entry != 0 ? "LOADM\"\",,R" : "LOADM\"\"");
    if (entry->map.entry == 0)
        fputs("It has no entry address: start it with EXEC and an address.\n", stream);
}
