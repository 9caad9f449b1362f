/*
 * Runs single-instruction vectors from standard input; tests/cpu-vectors is its front.
 *
 * A line is: a name; PC S U X Y A B DP CC; a count, and as many addresses and bytes; the registers
 * after; the bits of CC to compare; the bytes written, counted likewise; the cycles; and a count of
 * data accesses, each a cycle, R or W, an address and a byte. Counts and cycles are decimal, the
 * rest hexadecimal.
 *
 * Each vector must pass on all three of the CPU's paths: the single step, the quick loop with every
 * access logged, and the quick loop on plain memory.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/core/m6809.h"

enum { MOST = 32, LINE_SIZE = 2048, FAILURES_SHOWN = 50 };

typedef struct Access {
    unsigned cycle;
    bool write;
    uint16_t address;
    uint8_t value;
} Access;

typedef struct Accesses {
    size_t count;
    Access items[MOST];
} Accesses;

typedef struct Vector {
    M6809Registers before, after;
    Accesses memory, written, accesses;
    unsigned mask, cycles;
} Vector;

/* ---- Reading ---- */

typedef struct Parser {
    const char *at;
    bool bad;
} Parser;

static unsigned take_number(Parser *parser, int base, unsigned most)
{
    char *end;
    unsigned long value = strtoul(parser->at, &end, base);
    parser->bad |= end == parser->at || value > most;
    parser->at = end;
    return parser->bad ? 0 : (unsigned)value;
}

static M6809Registers take_registers(Parser *parser)
{
    M6809Registers r;
    uint16_t *words[] = {&r.pc, &r.s, &r.u, &r.x, &r.y};
    uint8_t *bytes[] = {&r.a, &r.b, &r.dp, &r.cc};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        *words[i] = (uint16_t)take_number(parser, 16, UINT16_MAX);
    for (size_t i = 0; i < sizeof bytes / sizeof *bytes; i++)
        *bytes[i] = (uint8_t)take_number(parser, 16, UINT8_MAX);
    return r;
}

static bool take_direction(Parser *parser)
{
    parser->at += strspn(parser->at, " ");
    if (*parser->at == 'R' || *parser->at == 'W')
        return *parser->at++ == 'W';
    parser->bad = true;
    return false;
}

static Accesses take_accesses(Parser *parser, bool timed)
{
    Accesses list = {.count = take_number(parser, 10, MOST)};
    for (size_t i = 0; i < list.count; i++) {
        if (timed) {
            list.items[i].cycle = take_number(parser, 10, UINT16_MAX);
            list.items[i].write = take_direction(parser);
        }
        list.items[i].address = (uint16_t)take_number(parser, 16, UINT16_MAX);
        list.items[i].value = (uint8_t)take_number(parser, 16, UINT8_MAX);
    }
    return list;
}

static bool parse(const char *fields, Vector *vector)
{
    Parser parser = {.at = fields};
    vector->before = take_registers(&parser);
    vector->memory = take_accesses(&parser, false);
    vector->after = take_registers(&parser);
    vector->mask = take_number(&parser, 16, UINT8_MAX);
    vector->written = take_accesses(&parser, false);
    vector->cycles = take_number(&parser, 10, UINT16_MAX);
    vector->accesses = take_accesses(&parser, true);
    return !parser.bad && parser.at[strspn(parser.at, " \r\n")] == '\0';
}

/* ---- Running ---- */

typedef enum Path { PATH_STEP, PATH_RUN_LOGGED, PATH_RUN_PLAIN, PATH_COUNT } Path;

typedef struct Bench {
    M6809 cpu;
    M6809Bus buses[PATH_COUNT];
    M6809Registers registers; /* after the last instruction */
    Accesses log;
    uint8_t ram[M6809_ADDRESSES];
} Bench;

static void note(Bench *bench, bool write, uint16_t address)
{
    if (bench->log.count < MOST)
        bench->log.items[bench->log.count++] =
            (Access){(unsigned)bench->cpu.cycle, write, address, bench->ram[address]};
}

static uint8_t read_logged(void *context, uint16_t address, bool data)
{
    Bench *bench = context;
    if (data)
        note(bench, false, address);
    return bench->ram[address];
}

static void write_logged(void *context, uint16_t address, uint8_t value)
{
    Bench *bench = context;
    bench->ram[address] = value;
    note(bench, true, address);
}

static void wire(Bench *bench, Path path)
{
    M6809Bus *bus = &bench->buses[path];
    bus->context = bench;
    bus->read = read_logged;
    bus->write = write_logged;
    for (size_t page = 0; page < M6809_PAGES; page++) {
        bus->code_pages[page] = bench->ram;
        bus->read_pages[page] = bus->write_pages[page] = path == PATH_RUN_PLAIN ? bench->ram : NULL;
    }
    for (size_t address = 0; address < M6809_ADDRESSES; address++)
        bus->zones[address] = path != PATH_STEP && address + M6809_FETCH_REACH < M6809_ADDRESSES;
}

static bool same_registers(M6809Registers got, M6809Registers wanted, unsigned mask)
{
    got.cc &= (uint8_t)mask;
    wanted.cc &= (uint8_t)mask;
    return memcmp(&got, &wanted, sizeof got) == 0;
}

static bool same_access(const Access *one, const Access *other)
{
    return one->cycle == other->cycle && one->write == other->write &&
           one->address == other->address && one->value == other->value;
}

static bool has_address(const Accesses *list, uint16_t address)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].address == address)
            return true;
    }
    return false;
}

/* Each listed access must be made, in order. Other reads are allowed, and other writes are not. */
static bool has_right_accesses(const Accesses *log, const Vector *vector)
{
    size_t found = 0;
    for (size_t i = 0; i < log->count; i++) {
        const Access *made = &log->items[i];
        bool listed =
            found < vector->accesses.count && same_access(made, &vector->accesses.items[found]);
        if (made->write && !(listed && has_address(&vector->written, made->address)))
            return false;
        found += listed;
    }
    return found == vector->accesses.count;
}

/* What is wrong, or NULL. */
static const char *try_vector(Bench *bench, const Vector *vector, Path path)
{
    for (size_t i = 0; i < vector->written.count; i++)
        bench->ram[vector->written.items[i].address] = (uint8_t)~vector->written.items[i].value;
    for (size_t i = 0; i < vector->memory.count; i++)
        bench->ram[vector->memory.items[i].address] = vector->memory.items[i].value;
    bench->log.count = 0;
    M6809 *cpu = &bench->cpu;
    *cpu = (M6809){.bus = &bench->buses[path], .deadline = 1};
    m6809_set_registers(cpu, &vector->before);
    if (cpu->bus->zones[cpu->pc] == M6809_CAREFUL)
        m6809_step(cpu);
    else
        m6809_run(cpu);

    m6809_get_registers(cpu, &bench->registers);
    if (!same_registers(bench->registers, vector->after, vector->mask))
        return "registers";
    if (cpu->cycle != vector->cycles)
        return "cycles";
    for (size_t i = 0; i < vector->written.count; i++) {
        if (bench->ram[vector->written.items[i].address] != vector->written.items[i].value)
            return "memory";
    }
    return path == PATH_RUN_PLAIN || has_right_accesses(&bench->log, vector) ? NULL : "accesses";
}

static bool try_line(Bench *bench, const char *line, bool show)
{
    static const char *const path_names[] = {"a step", "a logged run", "a plain run"};
    int name_length = (int)strcspn(line, " \r\n");
    Vector vector;
    if (!parse(line + name_length, &vector)) {
        if (show)
            printf("FAILED: %.*s: the line is not a vector\n", name_length, line);
        return false;
    }
    for (Path path = 0; path < PATH_COUNT; path++) {
        const char *wrong = try_vector(bench, &vector, path);
        M6809Registers r = bench->registers;
        if (wrong && show)
            printf("FAILED: %.*s: wrong %s after %s: %04X %04X %04X %04X %04X %02X %02X %02X %02X, "
                   "%u cycles\n",
                   name_length, line, wrong, path_names[path], r.pc, r.s, r.u, r.x, r.y, r.a, r.b,
                   r.dp, r.cc, (unsigned)bench->cpu.cycle);
        if (wrong)
            return false;
    }
    return true;
}

int main(void)
{
    Bench *bench = calloc(1, sizeof *bench);
    if (!bench)
        return EXIT_FAILURE;
    for (Path path = 0; path < PATH_COUNT; path++)
        wire(bench, path);

    unsigned long passed = 0, failed = 0;
    char line[LINE_SIZE];
    while (fgets(line, sizeof line, stdin)) {
        if (line[strspn(line, " \r\n")] == '\0')
            continue;
        if (try_line(bench, line, failed < FAILURES_SHOWN))
            passed++;
        else
            failed++;
    }
    free(bench);
    printf("%lu passed, %lu failed\n", passed, failed);
    return passed > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
