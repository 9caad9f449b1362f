#include "k7tools/advice.h"

#include "common/cli.h"

/* The MO5's memory under BASIC 1.0, after a cold start. */
enum {
    MONITOR_VARIABLES = 0x2000,
    FREE_MEMORY = 0x25A4,
    STACK_MARGIN = 0x9E00,
    RAM_END = 0xA000,
    /* The least addresses that CLEAR takes, with its usual string space and with none. */
    CLEAR_LEAST = 0x2780,
    CLEAR_LEAST_WITHOUT_STRINGS = 0x25FF,
    ROOM_FOR_STACK = 0x200, /* string space, the stack below it, and a margin */
};

typedef struct Usage {
    bool loaded[ADDRESS_SPACE_SIZE];
} Usage;

static void mark(Usage *usage, uint32_t address, size_t size)
{
    for (size_t i = 0; i < size && i < ADDRESS_SPACE_SIZE; i++)
        usage->loaded[(address + i) % ADDRESS_SPACE_SIZE] = true;
}

static void mark_image(Usage *usage, const Image *image)
{
    for (size_t i = 0; i < image->segments.count; i++)
        mark(usage, image->segments.items[i].address, image->segments.items[i].bytes.size);
}

/* Narrows `from` up to `end` to the first and last bytes loaded there. False if there are none. */
static bool find_loaded(const Usage *usage, unsigned from, unsigned end, unsigned *first,
                        unsigned *last)
{
    while (from < end && !usage->loaded[from])
        from++;
    while (from < end && !usage->loaded[end - 1])
        end--;
    *first = from;
    *last = end - 1;
    return from < end;
}

/* The stack goes below the whole program if it can, or else into the first hole that is wide. */
static Clear choose_clear(const Usage *usage)
{
    Clear clear = {{0}};
    unsigned first;
    unsigned last;
    if (!find_loaded(usage, STACK_MARGIN, RAM_END, &first, &last))
        return clear;
    unsigned hole = FREE_MEMORY;
    while (find_loaded(usage, hole, RAM_END, &first, &last)) {
        const uint16_t top = (uint16_t)(first - 1);
        if (hole == FREE_MEMORY ? top >= CLEAR_LEAST_WITHOUT_STRINGS
                                : first - hole >= ROOM_FOR_STACK) {
            snprintf(clear.command, sizeof clear.command, "CLEAR%s,&H%04X",
                     top < CLEAR_LEAST ? "0" : "", top);
            break;
        }
        for (hole = first; hole < RAM_END && usage->loaded[hole];)
            hole++;
    }
    return clear;
}

Clear advice_on_memory(const char *name, const Image *program)
{
    Usage *usage = memory_allocate(1, sizeof *usage);
    mark_image(usage, program);

    const Clear clear = choose_clear(usage);
    unsigned first;
    unsigned last;
    if (find_loaded(usage, MONITOR_VARIABLES, FREE_MEMORY, &first, &last))
        cli_warning("%s: $%04X-$%04X lands on the monitor's and BASIC's variables ($%04X-$%04X), "
                    "which no CLEAR can move; load it at $%04X or above",
                    name, first, last, MONITOR_VARIABLES, FREE_MEMORY - 1, FREE_MEMORY);
    if (find_loaded(usage, STACK_MARGIN, RAM_END, &first, &last)) {
        if (clear.command[0] != '\0')
            cli_warning("%s: $%04X-$%04X lands on BASIC's stack and strings; type %s before LOADM",
                        name, first, last, clear.command);
        else
            cli_warning("%s: $%04X-$%04X lands on BASIC's stack and strings, and no CLEAR finds "
                        "them other room; end at $%04X or start at $%04X",
                        name, first, last, STACK_MARGIN - 1, CLEAR_LEAST_WITHOUT_STRINGS + 1);
    }
    if (find_loaded(usage, RAM_END, ADDRESS_SPACE_SIZE, &first, &last))
        cli_warning("%s: $%04X-$%04X is beyond the MO5's RAM, which ends at $%04X", name, first,
                    last, RAM_END - 1);
    free(usage);
    return clear;
}

static Clear clear_for(const Entry *entry)
{
    Usage *usage = memory_allocate(1, sizeof *usage);
    for (size_t i = 0; i < entry->map.ranges.count; i++)
        mark(usage, entry->map.ranges.items[i].address, entry->map.ranges.items[i].size);
    const Clear clear = choose_clear(usage);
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
