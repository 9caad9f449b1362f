#include "emu/debug/profile_report.h"

#include "common/text.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* A routine, a line, or an address that has no line. */
typedef struct Row {
    uint64_t key;
    uint64_t cycles;
    uint64_t runs;
    uint16_t address;
} Row;

typedef ARRAY(Row) Rows;

static int compare(uint64_t one, uint64_t other)
{
    return (one > other) - (one < other);
}

static int by_key(const void *one, const void *other)
{
    return compare(((const Row *)one)->key, ((const Row *)other)->key);
}

static int by_cycles(const void *one, const void *other)
{
    int order = compare(((const Row *)other)->cycles, ((const Row *)one)->cycles);
    return order ? order : by_key(one, other);
}

/* Adds up the rows that have the same key, and puts the dearest first. */
static void merge(Rows *rows)
{
    if (rows->count == 0)
        return;
    qsort(rows->items, rows->count, sizeof(Row), by_key);
    Row *last = rows->items;
    for (size_t i = 1; i < rows->count; i++) {
        const Row *row = &rows->items[i];
        if (row->key == last->key) {
            last->cycles += row->cycles;
            last->runs += row->runs;
        } else {
            *++last = *row;
        }
    }
    rows->count = (size_t)(last - rows->items) + 1;
    qsort(rows->items, rows->count, sizeof(Row), by_cycles);
}

/* A macro's cycles go to the line that calls it. */
static SourcePlace statement_at(const Symbols *symbols, uint32_t address)
{
    const LineRow *row =
        address < ADDRESS_SPACE_SIZE ? lines_row_at(&symbols->lines, (uint16_t)address) : NULL;
    return row ? row->statement : (SourcePlace){0};
}

static double percent(const Profile *profile, uint64_t cycles)
{
    return profile->total.cycles ? 100.0 * (double)cycles / (double)profile->total.cycles : 0;
}

static void end_table(Buffer *text, Rows *rows, size_t shown)
{
    if (rows->count > shown)
        buffer_printf(text, "and %zu more\n", rows->count - shown);
    ARRAY_FREE(rows);
}

static void append_routines(Buffer *text, const Profile *profile, const Symbols *symbols,
                            size_t most)
{
    Rows rows = {0};
    for (size_t i = 0; i < profile->sites.count; i++) {
        const ProfileSite *site = &profile->sites.items[i];
        ARRAY_PUSH(&rows, (Row){.key = site->routine, .cycles = site->cost.cycles});
    }
    merge(&rows);
    buffer_printf(text, "\n%12s %6s %12s %6s %10s  %s\n", "Self", "%", "Total", "%", "Calls",
                  "Routine");
    for (size_t i = 0; i < rows.count && i < most; i++) {
        const Row *row = &rows.items[i];
        const ProfileRoutine *routine = &profile->routines[row->key];
        buffer_printf(text, "%12" PRIu64 " %6.2f %12" PRIu64 " %6.2f %10" PRIu64 "  ", row->cycles,
                      percent(profile, row->cycles), routine->total_cycles,
                      percent(profile, routine->total_cycles), routine->calls);
        routine_append_name(text, symbols, (Routine)row->key);
        buffer_append_byte(text, '\n');
    }
    end_table(text, &rows, most);
}

static void append_line_name(Buffer *text, uint16_t address, const Symbols *symbols,
                             SourceTexts *sources)
{
    SourcePlace place = statement_at(symbols, address);
    if (place.line == 0) {
        symbols_append_address(text, symbols, address);
        return;
    }
    lines_append_place(text, &symbols->lines, place);
    const char *source = source_line(sources, &symbols->lines, place);
    if (source)
        buffer_printf(text, "  %s", source + strspn(source, " \t"));
}

static void append_lines(Buffer *text, const Profile *profile, const Symbols *symbols,
                         SourceTexts *sources, size_t most)
{
    Rows rows = {0};
    for (size_t i = 0; i < profile->sites.count; i++) {
        const ProfileSite *site = &profile->sites.items[i];
        const LineRow *line = lines_row_at(&symbols->lines, site->address);
        uint64_t key =
            line ? (line->statement.file + 1ULL) << 32 | line->statement.line : site->address;
        uint64_t runs = !line || line->starts_statement ? site->cost.instructions : 0;
        ARRAY_PUSH(&rows, (Row){key, site->cost.cycles, runs, site->address});
    }
    merge(&rows);
    buffer_printf(text, "\n%12s %6s %12s  %s\n", "Cycles", "%", "Runs", "Line");
    for (size_t i = 0; i < rows.count && i < most; i++) {
        const Row *row = &rows.items[i];
        buffer_printf(text, "%12" PRIu64 " %6.2f %12" PRIu64 "  ", row->cycles,
                      percent(profile, row->cycles), row->runs);
        append_line_name(text, row->address, symbols, sources);
        buffer_append_byte(text, '\n');
    }
    end_table(text, &rows, most);
}

void profile_append_tables(Buffer *text, const Profile *profile, const Symbols *symbols,
                           SourceTexts *sources, size_t rows)
{
    buffer_printf(text, "Profile: %" PRIu64 " cycles (%.2f frames), %" PRIu64 " instructions\n",
                  profile->total.cycles, (double)profile->total.cycles / MO5_FRAME_CYCLES,
                  profile->total.instructions);
    append_routines(text, profile, symbols, rows);
    append_lines(text, profile, symbols, sources, rows);
}

/* ---- Callgrind's format ---- */

typedef struct Callgrind {
    Buffer *text;
    const Profile *profile;
    const Symbols *symbols;
    char folder[PATH_MAX];
} Callgrind;

static void append_field(Buffer *text, const char *field, const char *value)
{
    buffer_append_string(text, field);
    text_append_escaped(text, value, strlen(value));
    buffer_append_byte(text, '\n');
}

/* callgrind_annotate matches callers and callees only if files under its folder are relative. */
static const char *file_of(const Callgrind *callgrind, SourcePlace place)
{
    if (place.line == 0)
        return "???";
    const char *path = callgrind->symbols->lines.files.items[place.file].path;
    size_t length = strlen(callgrind->folder);
    bool is_under =
        length > 0 && strncmp(path, callgrind->folder, length) == 0 && path[length] == '/';
    return is_under ? path + length + 1 : path;
}

static void append_routine(const Callgrind *callgrind, const char *file_field,
                           const char *name_field, Routine routine)
{
    Buffer name = {0};
    routine_append_name(&name, callgrind->symbols, routine);
    append_field(callgrind->text, file_field,
                 file_of(callgrind, statement_at(callgrind->symbols, routine)));
    append_field(callgrind->text, name_field, buffer_string(&name));
    buffer_free(&name);
}

static void append_cost(Buffer *text, uint16_t address, uint32_t line, Cost cost)
{
    buffer_printf(text, "0x%04x %u %" PRIu64 " %" PRIu64 "\n", address, line, cost.cycles,
                  cost.instructions);
}

static void append_site(const Callgrind *callgrind, const ProfileSite *site, uint32_t line)
{
    append_cost(callgrind->text, site->address, line, site->cost);
    for (uint32_t index = site->first_call; index;) {
        const ProfileCall *call = &callgrind->profile->calls.items[index - 1];
        append_routine(callgrind, "cfi=", "cfn=", call->callee);
        buffer_printf(callgrind->text, "calls=%" PRIu64 " 0x%04x %u\n", call->count,
                      call->callee < ADDRESS_SPACE_SIZE ? call->callee : 0,
                      statement_at(callgrind->symbols, call->callee).line);
        append_cost(callgrind->text, site->address, line, call->cost);
        index = call->next;
    }
}

static int by_routine(const void *one, const void *other)
{
    const ProfileSite *first = one, *second = other;
    int order = compare(first->routine, second->routine);
    return order ? order : compare(first->address, second->address);
}

static void append_sites(const Callgrind *callgrind, const ProfileSite *sites, size_t count)
{
    const char *file = NULL;
    for (size_t i = 0; i < count; i++) {
        const ProfileSite *site = &sites[i];
        if (i == 0 || site->routine != site[-1].routine) {
            append_routine(callgrind, "\nfl=", "fn=", site->routine);
            file = file_of(callgrind, statement_at(callgrind->symbols, site->routine));
        }
        /* A monitor call is one routine, whichever of the monitor's files it goes through. */
        SourcePlace place = site->routine < ROUTINE_MONITOR_CALL
                                ? statement_at(callgrind->symbols, site->address)
                                : (SourcePlace){0};
        if (strcmp(file, file_of(callgrind, place)) != 0) {
            file = file_of(callgrind, place);
            append_field(callgrind->text, "fi=", file);
        }
        append_site(callgrind, site, place.line);
    }
}

void profile_append_callgrind(Buffer *text, const Profile *profile, const Symbols *symbols,
                              const char *program)
{
    Callgrind callgrind = {text, profile, symbols, ""};
    if (!getcwd(callgrind.folder, sizeof callgrind.folder))
        callgrind.folder[0] = '\0';
    buffer_append_string(text, "# callgrind format\nversion: 1\ncreator: mo5emu\n");
    append_field(text, "cmd: ", program ? program : "mo5emu");
    buffer_printf(text,
                  "positions: instr line\nevents: Cycles Instructions\n"
                  "summary: %" PRIu64 " %" PRIu64 "\n",
                  profile->total.cycles, profile->total.instructions);
    size_t count = profile->sites.count;
    if (count == 0)
        return;
    ProfileSite *sites = memory_copy(profile->sites.items, count * sizeof *sites);
    qsort(sites, count, sizeof *sites, by_routine);
    append_sites(&callgrind, sites, count);
    free(sites);
}
