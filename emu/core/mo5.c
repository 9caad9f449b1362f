/* The MO5 from outside: power, the run loop, inputs and outputs. */
#include "emu/core/mo5_board.h"

#include <stdlib.h>
#include <string.h>

/* ---- Power and reset ---- */

/* RAM, the beam and the cartridge's bank are not on the reset line. */
static void reset(Mo5 *machine)
{
    Mo5Chips *chips = &machine->chips;
    chips->reset_pending = false;
    chips->scan = (Mo5KeyScan){0};
    for (int pia = 0; pia < MO5_PIA_COUNT; pia++)
        pia_reset(&chips->pias[pia]);
    mo5_memory_set_extension(&machine->memory, 0);
    mo5_wiring_update(machine, chips->cpu.cycle);
    m6809_reset(&chips->cpu);
}

static void power_on_chips(Mo5Chips *chips, const M6809Bus *bus)
{
    Mo5Chips fresh = {.cpu = {.bus = bus}, .has_deck = chips->has_deck};
    m6809_set_registers(&fresh.cpu, &(M6809Registers){0});
    memcpy(fresh.fitted, chips->fitted, sizeof fresh.fitted);
    deck_insert(&fresh.deck, &chips->deck.tape, chips->deck.mode, 0);
    for (int event = 0; event < MO5_EVENT_COUNT; event++)
        fresh.due[event] = MO5_NEVER;
    for (int pia = 0; pia < MO5_PIA_COUNT; pia++)
        pia_reset(&fresh.pias[pia]);
    fresh.pias[MO5_PIA_PRINTER].sides[PIA_B].c1 = true; /* its acknowledge is active low */
    *chips = fresh;
}

void mo5_power_on(Mo5 *machine, const Mo5Config *config)
{
    Mo5Chips *chips = &machine->chips;
    if (config) {
        mo5_memory_fit(&machine->memory, config);
        chips->fitted[MO5_PIA_SYSTEM] = true;
        chips->fitted[MO5_PIA_GAME] = !config->no_game_extension;
        chips->fitted[MO5_PIA_PRINTER] = !config->no_printer;
        chips->has_deck = !config->no_deck;
    }
    power_on_chips(chips, &machine->memory.bus);
    mo5_memory_power_on(&machine->memory);
    memset(&machine->video, 0, sizeof machine->video);
    speaker_start(&machine->speaker, machine->speaker.rate, 0);
    mo5_wiring_adopt(machine);
    mo5_events_restart(machine);

    reset(machine);
    mo5_events_flush(machine, chips->cpu.cycle);
    machine->watching.stop = MO5_STOP_TIME;
    machine->watching.answered = 0;
}

Mo5 *mo5_create(const Mo5Config *config)
{
    Mo5 *machine = calloc(1, sizeof *machine);
    if (!machine)
        return NULL;
    M6809Bus *bus = &machine->memory.bus;
    machine->memory.cpu = &machine->chips.cpu;
    bus->context = machine;
    bus->read = mo5_bus_read;
    bus->write = mo5_bus_write;
    mo5_memory_set_zones(&machine->memory, 0, M6809_ADDRESSES);
    mo5_power_on(machine, config);
    return machine;
}

void mo5_destroy(Mo5 *machine)
{
    free(machine);
}

/* ---- Running ---- */

/* DCMOTO and Theodore patch these into ROMs and tapes, to do a device's work on the host. */
static const char *trap_purpose(uint16_t opcode)
{
    static const struct {
        uint16_t opcode, prefixed_opcode;
        const char *purpose;
    } traps[] = {
        {0x41, 0x11F0, "read a tape bit"},     {0x42, 0x11F1, "read a tape byte"},
        {0x45, 0x11F2, "write a tape byte"},   {0x14, 0x14, "read a disk sector"},
        {0x15, 0x15, "write a disk sector"},   {0x18, 0x18, "format a disk"},
        {0x4B, 0x11F7, "read the light pen"},  {0x4E, 0x11F8, "read the mouse"},
        {0x52, 0x11F9, "read a mouse button"}, {0x51, 0x11FA, "print a byte"},
    };
    for (size_t i = 0; i < sizeof traps / sizeof *traps; i++) {
        if (opcode == traps[i].opcode || opcode == traps[i].prefixed_opcode)
            return traps[i].purpose;
    }
    return NULL;
}

static void report_undocumented(Mo5 *machine)
{
    M6809 *cpu = &machine->chips.cpu;
    Mo5Watching *watching = &machine->watching;
    Mo5Opcode opcode = {cpu->instruction, cpu->opcode, trap_purpose(cpu->opcode)};
    cpu->undocumented = false;
    if (watching->observer.undocumented &&
        watching->observer.undocumented(watching->observer.context, &opcode))
        mo5_stop_soon(machine, MO5_STOP_REQUESTED);
    if (cpu->activity == M6809_LOCKED || opcode.trap) {
        watching->stop_opcode = opcode;
        mo5_stop_soon(machine, cpu->activity == M6809_LOCKED ? MO5_STOP_LOCKED : MO5_STOP_TRAP);
    }
}

static void report_interrupt(Mo5 *machine, M6809Interrupt interrupt)
{
    const Mo5Observer *observer = &machine->watching.observer;
    if (interrupt != M6809_NO_INTERRUPT && observer->interrupt &&
        observer->interrupt(observer->context, interrupt, machine->chips.cpu.instruction))
        mo5_stop_soon(machine, MO5_STOP_REQUESTED);
}

/* Gives the stop and the watch on the next instruction a turn each, if they have not had it. */
static bool stops_before_instruction(Mo5 *machine)
{
    const M6809 *cpu = &machine->chips.cpu;
    Mo5Watching *watching = &machine->watching;
    unsigned watches = watching->watches[cpu->pc] & ~watching->answered;
    if (watches & MO5_WATCH_STOP) {
        watching->answered |= MO5_WATCH_STOP;
        watching->stop = MO5_STOP_ADDRESS;
    } else if ((watches & MO5_WATCH_EXECUTE) && watching->observer.instruction) {
        watching->answered |= MO5_WATCH_EXECUTE;
        M6809Registers registers;
        m6809_get_registers(cpu, &registers);
        if (watching->observer.instruction(watching->observer.context, &registers, cpu->cycle))
            watching->stop = MO5_STOP_REQUESTED;
    }
    return watching->stop != MO5_STOP_TIME;
}

/* Runs the CPU as far as it can go without the board. */
static void advance(Mo5 *machine)
{
    M6809 *cpu = &machine->chips.cpu;
    if (machine->chips.reset_pending) {
        reset(machine);
        report_interrupt(machine, M6809_RESET);
    } else if (!m6809_instruction_is_next(cpu)) {
        report_interrupt(machine, m6809_attend(cpu));
    } else if (cpu->bus->zones[cpu->pc] != M6809_CAREFUL) {
        m6809_run(cpu);
    } else if (stops_before_instruction(machine)) {
        return;
    } else {
        m6809_step(cpu);
    }
    machine->watching.answered = 0;
    if (cpu->undocumented)
        report_undocumented(machine);
}

Mo5Stop mo5_run(Mo5 *machine, uint64_t until)
{
    M6809 *cpu = &machine->chips.cpu;
    machine->watching.stop = MO5_STOP_TIME;
    while (cpu->cycle < until && machine->watching.stop == MO5_STOP_TIME) {
        cpu->deadline = until < machine->next_event ? until : machine->next_event;
        advance(machine);
        if (machine->next_event <= cpu->cycle)
            mo5_events_run(machine, cpu->cycle);
    }
    mo5_events_flush(machine, cpu->cycle);
    return machine->watching.stop;
}

uint64_t mo5_cycle(const Mo5 *machine)
{
    return machine->chips.cpu.cycle;
}

Mo5Opcode mo5_stop_opcode(const Mo5 *machine)
{
    return machine->watching.stop_opcode;
}

bool mo5_ready(const Mo5 *machine)
{
    uint64_t swept_at = machine->chips.scan.swept_at;
    return swept_at > 0 && mo5_cycle(machine) - swept_at <= 2 * MO5_FRAME_CYCLES;
}

/* ---- Inputs and outputs ---- */

bool mo5_send(Mo5 *machine, const Mo5Input *input)
{
    Mo5Chips *chips = &machine->chips;
    if (!mo5_input_is_valid(input))
        return false;
    if (input->cycle <= chips->cpu.cycle) {
        mo5_events_apply_input(machine, input, chips->cpu.cycle);
        return true;
    }
    if (chips->input_count == MO5_INPUT_QUEUE_SIZE)
        return false;
    size_t place = chips->input_count++;
    for (; place > 0 && chips->inputs[place - 1].cycle > input->cycle; place--)
        chips->inputs[place] = chips->inputs[place - 1];
    chips->inputs[place] = *input;
    mo5_schedule(machine, MO5_EVENT_INPUT, chips->inputs[0].cycle);
    return true;
}

void mo5_connect(Mo5 *machine, const Mo5Outputs *outputs)
{
    machine->outputs = outputs ? *outputs : (Mo5Outputs){0};
    uint32_t rate = machine->outputs.sample_rate;
    if (!machine->outputs.samples || rate < MO5_MIN_SAMPLE_RATE || rate > MO5_MAX_SAMPLE_RATE)
        rate = 0;
    if (rate != machine->speaker.rate)
        speaker_start(&machine->speaker, rate, mo5_cycle(machine));
}

void mo5_draw(const Mo5 *machine, Mo5View view, Mo5Frame *frame)
{
    if (view == MO5_VIEW_BEAM)
        mo5_video_draw_beam(&machine->video, frame);
    else
        mo5_video_draw_still(mo5_planes(machine), machine->video.border_colour, frame);
}

void mo5_insert_tape(Mo5 *machine, const DeckTape *tape, DeckMode mode)
{
    deck_insert(&machine->chips.deck, tape, mode, mo5_cycle(machine));
}

void mo5_wind_tape(Mo5 *machine, uint64_t position)
{
    deck_wind(&machine->chips.deck, position, mo5_cycle(machine));
}

DeckStatus mo5_deck_status(const Mo5 *machine)
{
    return deck_status(&machine->chips.deck, mo5_cycle(machine));
}
