/*
 * Usage: driver ROM [no-deck] [no-printer]
 *
 * Lets machine.py drive the emulator's core on a 16 KB ROM. Each line of standard input is a word
 * of the `commands` table and hexadecimal numbers; the answer is a line of such numbers.
 */
#include "common/buffer.h"
#include "common/cli.h"
#include "common/file.h"
#include "common/memory.h"
#include "emu/core/mo5_debug.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct Driver {
    Mo5 *machine;
    Buffer accesses; /* as text, since the last `go` began */
    Buffer printed;
    uint64_t *edges;
    const char *arguments; /* what is left of the line */
} Driver;

static bool has_argument(const Driver *driver)
{
    return driver->arguments[strspn(driver->arguments, " \n")] != '\0';
}

static uint64_t argument(Driver *driver)
{
    char *end = NULL;
    uint64_t value = strtoull(driver->arguments, &end, 16);
    if (end == driver->arguments)
        exit((int)cli_error("a number is missing"));
    driver->arguments = end;
    return value;
}

static void answer(uint64_t number)
{
    printf(" %" PRIx64, number);
}

/* ADDRESS BYTE... */
static void poke(Driver *driver)
{
    for (uint16_t address = (uint16_t)argument(driver); has_argument(driver); address++)
        mo5_write(driver->machine, address, (uint8_t)argument(driver));
}

/* ADDRESS LENGTH: the bytes. */
static void peek(Driver *driver)
{
    uint16_t address = (uint16_t)argument(driver);
    for (uint64_t left = argument(driver); left > 0; left--)
        printf("%02x", mo5_peek(driver->machine, address++));
}

/* PLANE BYTE... */
static void set_plane(Driver *driver)
{
    Mo5Plane plane = (Mo5Plane)argument(driver);
    for (uint16_t offset = 0; has_argument(driver); offset++)
        mo5_poke_plane(driver->machine, plane, offset, (uint8_t)argument(driver));
}

/* PLANE: its bytes. */
static void get_plane(Driver *driver)
{
    const uint8_t *bytes = mo5_plane(driver->machine, (Mo5Plane)argument(driver));
    for (size_t i = 0; i < MO5_PLANE_SIZE; i++)
        printf("%02x", bytes[i]);
}

/* Switches off and on, and zeroes all RAM. */
static void power_on(Driver *driver)
{
    mo5_power_on(driver->machine, NULL);
    for (int offset = 0; offset < MO5_PLANE_SIZE; offset++) {
        mo5_poke_plane(driver->machine, MO5_PLANE_COLOUR, (uint16_t)offset, 0);
        mo5_poke_plane(driver->machine, MO5_PLANE_PIXEL, (uint16_t)offset, 0);
    }
    for (uint16_t address = MO5_PLANE_SIZE; mo5_poke(driver->machine, address, 0);)
        address++;
}

/* ADDRESS */
static void stop_at(Driver *driver)
{
    mo5_stop_at(driver->machine, (uint16_t)argument(driver), true);
}

/* CYCLES: runs for that long at most. Answers with the time, PC, CC, A, B, DP, X, Y, U and S. */
static void go(Driver *driver)
{
    driver->accesses.size = 0;
    mo5_run(driver->machine, mo5_cycle(driver->machine) + argument(driver));
    M6809Registers cpu = mo5_registers(driver->machine);
    const uint64_t state[] = {
        mo5_cycle(driver->machine),
        cpu.pc,
        cpu.cc,
        cpu.a,
        cpu.b,
        cpu.dp,
        cpu.x,
        cpu.y,
        cpu.u,
        cpu.s,
    };
    for (size_t i = 0; i < COUNT_OF(state); i++)
        answer(state[i]);
}

/* FIRST LAST WATCHES */
static void watch(Driver *driver)
{
    uint16_t first = (uint16_t)argument(driver);
    uint16_t last = (uint16_t)argument(driver);
    mo5_watch(driver->machine, first, last, (unsigned)argument(driver));
}

/* For each watched access of the last `go`: its cycle, address and value, and 1 for a write. */
static void list_accesses(Driver *driver)
{
    fputs(buffer_string(&driver->accesses), stdout);
}

/* All that the printer has taken. */
static void list_printed(Driver *driver)
{
    fputs(buffer_string(&driver->printed), stdout);
}

/* KEY...: exactly these are down from now on. */
static void hold_keys(Driver *driver)
{
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++)
        mo5_send(driver->machine, &(Mo5Input){.kind = MO5_INPUT_KEY, .key = key});
    while (has_argument(driver)) {
        Mo5Input input = {.kind = MO5_INPUT_KEY, .key = (Mo5Key)argument(driver), .down = true};
        mo5_send(driver->machine, &input);
    }
}

/* HELD HELD */
static void hold_sticks(Driver *driver)
{
    for (uint8_t stick = 0; has_argument(driver); stick++) {
        Mo5Input input = {.kind = MO5_INPUT_JOYSTICK, .stick = stick};
        input.held = (uint8_t)argument(driver);
        mo5_send(driver->machine, &input);
    }
}

/* X Y DOWN */
static void hold_pen(Driver *driver)
{
    Mo5Input input = {.kind = MO5_INPUT_PEN};
    input.x = (int16_t)argument(driver);
    input.y = (int16_t)argument(driver);
    input.down = argument(driver) != 0;
    mo5_send(driver->machine, &input);
}

/* COUNT TIME...: a tape with these edges, in a deck that follows the motor. */
static void insert_tape(Driver *driver)
{
    size_t count = (size_t)argument(driver);
    uint64_t *edges = memory_allocate(count, sizeof *edges);
    for (size_t i = 0; i < count; i++)
        edges[i] = argument(driver);
    DeckTape tape = {.edges = edges, .count = count, .length = edges[count - 1] + MO5_CLOCK_HZ};
    mo5_insert_tape(driver->machine, &tape, DECK_MOTOR);
    free(driver->edges);
    driver->edges = edges;
}

static const struct {
    const char *name;
    void (*run)(Driver *driver);
} commands[] = {
    {"poke", poke},
    {"peek", peek},
    {"set-plane", set_plane},
    {"plane", get_plane},
    {"power-on", power_on},
    {"stop-at", stop_at},
    {"go", go},
    {"watch", watch},
    {"accesses", list_accesses},
    {"printed", list_printed},
    {"keys", hold_keys},
    {"sticks", hold_sticks},
    {"pen", hold_pen},
    {"tape", insert_tape},
};

static bool obey(Driver *driver, char *line)
{
    size_t length = strcspn(line, " \n");
    driver->arguments = line + length;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strlen(commands[i].name) == length && memcmp(commands[i].name, line, length) == 0) {
            commands[i].run(driver);
            putchar('\n');
            return fflush(stdout) == 0;
        }
    }
    cli_error("unknown command '%.*s'", (int)length, line);
    return false;
}

static bool note_access(void *context, const Mo5Access *access)
{
    Driver *driver = context;
    buffer_printf(&driver->accesses, " %" PRIx64 " %x %x %d", access->cycle, access->address,
                  access->value, access->write);
    return false;
}

/* Stops the run where no test expects it to, so that every test also checks for this. */
static bool refuse_undocumented(void *context, const Mo5Opcode *opcode)
{
    (void)context;
    cli_error("undocumented instruction at $%04X", opcode->address);
    return true;
}

static void note_printed(void *context, uint8_t byte)
{
    Driver *driver = context;
    buffer_printf(&driver->printed, "%02x", byte);
}

static ExitStatus serve(const Mo5Config *config)
{
    Driver driver = {.machine = mo5_create(config)};
    if (driver.machine == NULL)
        return cli_error("out of memory");
    mo5_connect(driver.machine, &(Mo5Outputs){.context = &driver, .printer = note_printed});
    mo5_observe(driver.machine, &(Mo5Observer){.context = &driver,
                                               .access = note_access,
                                               .undocumented = refuse_undocumented});
    char *line = NULL;
    size_t capacity = 0;
    bool good = true;
    while (good && getline(&line, &capacity, stdin) > 0)
        good = obey(&driver, line);
    free(line);
    mo5_destroy(driver.machine);
    free(driver.edges);
    buffer_free(&driver.accesses);
    buffer_free(&driver.printed);
    return good ? STATUS_SUCCESS : STATUS_FAILURE;
}

int main(int argc, char **argv)
{
    cli_start("driver");
    Buffer rom = {0};
    Error error = {0};
    bool usable = argc > 1 && file_read(argv[1], MO5_ROM_SIZE, &rom, &error);
    Mo5Config config = {.rom = rom.data};
    for (int i = 2; i < argc; i++) {
        config.no_deck |= strcmp(argv[i], "no-deck") == 0;
        config.no_printer |= strcmp(argv[i], "no-printer") == 0;
    }
    ExitStatus status =
        usable && rom.size == MO5_ROM_SIZE ? serve(&config) : cli_error("give a ROM of 16 KB");
    buffer_free(&rom);
    return cli_finish(status);
}
