#include "emu/host/autostart.h"

#include "common/file.h"
#include "emu/host/keys.h"
#include "emu/host/monitor_map.h"

#include <stdio.h>
#include <string.h>

enum {
    ENTRY_STACK = 0x9ECD,
    ENTRY_DIRECT_PAGE = 0x21,
    /* Longer than the motor stops after a header, and shorter than anyone would notice. */
    LOAD_OVER_CYCLES = MO5_CLOCK_HZ / 4,
    /* Thomson's ROM takes a second to start, and the longest command two more. */
    PROMPT_DEADLINE = 5 * MO5_CLOCK_HZ,
};

static void mark_what_loads(Usage *usage, const Media *media)
{
    if (media->role == ROLE_PROGRAM) {
        usage_mark_image(usage, &media->program);
    } else {
        const LoadMap *map = &media->cassette.first_map;
        for (size_t i = 0; i < map->ranges.count; i++)
            usage_mark(usage, map->ranges.items[i].address, map->ranges.items[i].size);
    }
}

static Clear choose_clear(const Media *media, const Notifier *notifier)
{
    const char *name = file_display_name(media->file);
    Usage *usage = memory_allocate(1, sizeof *usage);
    mark_what_loads(usage, media);
    Clear clear = {{0}};
    unsigned first = 0;
    unsigned last = 0;
    if (usage_find(usage, BASIC_STACK_START, BASIC_STACK_END, &first, &last)) {
        clear = usage_choose_clear(usage);
        if (clear.command[0] != '\0')
            notify(notifier, SEVERITY_NOTE, "%s: loads where the stack is, so %s comes first", name,
                   clear.command);
        else
            notify(notifier, SEVERITY_WARNING,
                   "%s: $%04X-$%04X lands on the stack, and no CLEAR finds it other room", name,
                   first, last);
    }
    free(usage);
    return clear;
}

/*
 * A published tape may load over BASIC's stack on purpose, to start itself. So a tape gets a CLEAR
 * only on the free loader, which would refuse it otherwise.
 */
static void write_command(Autostart *autostart, const Media *media, bool has_free_loader,
                          const Notifier *notifier)
{
    static const char *const commands[] = {[LAUNCH_PROGRAM] = "EXEC",
                                           [LAUNCH_BINARY_TAPE] = "LOADM\"\",,R",
                                           [LAUNCH_BASIC_TAPE] = "RUN\"\""};
    const bool may_clear = autostart->launch == LAUNCH_PROGRAM ||
                           (autostart->launch == LAUNCH_BINARY_TAPE && has_free_loader);
    const Clear clear = may_clear ? choose_clear(media, notifier) : (Clear){{0}};
    snprintf(autostart->command, sizeof autostart->command, "%s%s%s\n", clear.command,
             clear.command[0] != '\0' ? "\n" : "", commands[autostart->launch]);
}

static Launch launch_of(const Media *media)
{
    if (media->role == ROLE_PROGRAM)
        return LAUNCH_PROGRAM;
    if (media->role != ROLE_TAPE || media->cartridge.size > 0)
        return LAUNCH_NOTHING;
    return media->cassette.starts_with_basic ? LAUNCH_BASIC_TAPE : LAUNCH_BINARY_TAPE;
}

void autostart_begin(Autostart *autostart, const Media *media, AutostartSetting setting,
                     const Notifier *notifier)
{
    const Launch launch = setting.is_resumed ? LAUNCH_NOTHING : launch_of(media);
    const bool followed =
        launch != LAUNCH_NOTHING || (!setting.is_resumed && media->cartridge.size == 0);
    *autostart = (Autostart){.launch = launch,
                             .phase = launch == LAUNCH_NOTHING ? AUTOSTART_DONE : AUTOSTART_TYPING,
                             .program = followed ? PROGRAM_AWAITED : PROGRAM_UNFOLLOWED,
                             .entry = media->program.entry};
    if (launch != LAUNCH_NOTHING)
        write_command(autostart, media, setting.has_free_loader, notifier);
    mo5_typist_start(&autostart->typist, autostart->command, strlen(autostart->command), false);
}

uint64_t autostart_type(Autostart *autostart, Mo5 *machine)
{
    if (autostart->phase != AUTOSTART_TYPING)
        return UINT64_MAX;
    for (Mo5Input input; mo5_typist_poll(&autostart->typist, machine, &input);) {
        mo5_send(machine, &input);
        /* Only the last ENTREE needs it, but neither start-up nor CLEAR can undo it this way. */
        if (autostart->launch == LAUNCH_PROGRAM && input.down) {
            mo5_poke(machine, BASIC_EXEC_ADDRESS, (uint8_t)(autostart->entry >> 8));
            mo5_poke(machine, BASIC_EXEC_ADDRESS + 1, (uint8_t)autostart->entry);
        }
    }
    if (mo5_typist_done(&autostart->typist) && autostart->launch != LAUNCH_PROGRAM) {
        autostart->phase = AUTOSTART_LOADING;
        autostart->motor_off_since = mo5_cycle(machine);
    }
    return mo5_typist_done(&autostart->typist) ? UINT64_MAX : autostart->typist.due;
}

/* For a ROM or cartridge that has no EXEC. */
static void force_entry(const Autostart *autostart, Mo5 *machine)
{
    M6809Registers registers = mo5_registers(machine);
    registers.pc = autostart->entry;
    registers.s = ENTRY_STACK;
    registers.dp = ENTRY_DIRECT_PAGE;
    mo5_set_registers(machine, &registers);
}

void autostart_update(Autostart *autostart, Mo5 *machine)
{
    const uint64_t now = mo5_cycle(machine);
    if (autostart->phase == AUTOSTART_TYPING && autostart->launch == LAUNCH_PROGRAM &&
        now >= PROMPT_DEADLINE)
        force_entry(autostart, machine);
    if (autostart->phase != AUTOSTART_LOADING)
        return;
    if (mo5_deck_status(machine).motor)
        autostart->motor_off_since = now;
    const bool may_be_over = autostart->launch == LAUNCH_BASIC_TAPE || mo5_ready(machine);
    if (may_be_over && now >= autostart->motor_off_since + LOAD_OVER_CYCLES)
        autostart->phase = AUTOSTART_DONE;
}

typedef struct Stops {
    size_t count;
    struct {
        uint16_t first, last;
    } ranges[2];
} Stops;

static Stops wanted_stops(const Autostart *autostart)
{
    if (autostart->program == PROGRAM_RUNNING && autostart->return_address >= MO5_ROM_START)
        return (Stops){1, {{autostart->return_address, autostart->return_address}}};
    if (autostart->program != PROGRAM_AWAITED)
        return (Stops){0};
    if (autostart->launch == LAUNCH_PROGRAM)
        return (Stops){1, {{autostart->entry, autostart->entry}}};
    return (Stops){2, {{0, RAM_START - 1}, {BASIC_CODE_END, RAM_END - 1}}};
}

void autostart_arm_stops(const Autostart *autostart, Mo5 *machine)
{
    const Stops stops = wanted_stops(autostart);
    for (size_t i = 0; i < stops.count; i++)
        mo5_stop_between(machine, stops.ranges[i].first, stops.ranges[i].last, true);
}

static bool is_own_stop(const Autostart *autostart, uint16_t address)
{
    const Stops stops = wanted_stops(autostart);
    for (size_t i = 0; i < stops.count; i++)
        if (address >= stops.ranges[i].first && address <= stops.ranges[i].last)
            return true;
    return false;
}

/* As LOADM does it: in order, and as CPU writes, so a record can choose a plane or a bank. */
static void place_program(const Media *media, Mo5 *machine, const Notifier *notifier)
{
    size_t lost = 0;
    uint16_t first_lost = 0;
    for (size_t i = 0; i < media->program.segments.count; i++) {
        const ImageSegment *segment = &media->program.segments.items[i];
        for (size_t j = 0; j < segment->bytes.size; j++) {
            const uint16_t address = (uint16_t)(segment->address + j);
            if (!mo5_place(machine, address).writable && lost++ == 0)
                first_lost = address;
            mo5_write(machine, address, segment->bytes.data[j]);
        }
    }
    if (lost > 0)
        notify(notifier, SEVERITY_WARNING,
               "%s: there is no RAM for %zu of its bytes, the first at $%04X",
               file_display_name(media->file), lost, first_lost);
}

/* After a tape, ENTREE has long been released; a program must not find it down now either. */
static void stop_typing(Autostart *autostart, Mo5 *machine)
{
    if (autostart->phase == AUTOSTART_TYPING)
        keys_change(machine, ALL_KEYS, 0);
    autostart->phase = AUTOSTART_DONE;
}

void autostart_stopped(Autostart *autostart, const Media *media, Mo5 *machine,
                       const Notifier *notifier)
{
    const M6809Registers registers = mo5_registers(machine);
    if (!is_own_stop(autostart, registers.pc))
        return;
    if (autostart->program == PROGRAM_RUNNING) {
        if (mo5_place(machine, registers.pc).region == MO5_REGION_ROM)
            autostart->program = PROGRAM_RETURNED;
        return;
    }
    autostart->program = PROGRAM_RUNNING;
    autostart->return_address = peek_word(machine, registers.s);
    stop_typing(autostart, machine);
    if (autostart->launch == LAUNCH_PROGRAM)
        place_program(media, machine, notifier);
}
