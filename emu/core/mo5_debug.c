#include "emu/core/mo5_debug.h"

#include "emu/core/mo5_board.h"

/* ---- Looking and changing ---- */

M6809Registers mo5_registers(const Mo5 *machine)
{
    M6809Registers registers;
    m6809_get_registers(&machine->chips.cpu, &registers);
    return registers;
}

void mo5_set_registers(Mo5 *machine, const M6809Registers *registers)
{
    M6809 *cpu = &machine->chips.cpu;
    if (registers->pc != cpu->pc) {
        cpu->activity = M6809_RUNNING;
        machine->watching.answered = 0;
    }
    m6809_set_registers(cpu, registers);
}

M6809Activity mo5_activity(const Mo5 *machine)
{
    return machine->chips.cpu.activity;
}

bool mo5_poke(Mo5 *machine, uint16_t address, uint8_t value)
{
    return mo5_memory_poke(&machine->memory, address, value);
}

const uint8_t *mo5_plane(const Mo5 *machine, Mo5Plane plane)
{
    return machine->memory.bytes + mo5_memory_plane_offset(plane);
}

void mo5_poke_plane(Mo5 *machine, Mo5Plane plane, uint16_t offset, uint8_t value)
{
    machine->memory.bytes[mo5_memory_plane_offset(plane) + offset % MO5_PLANE_SIZE] = value;
}

Mo5Place mo5_place(const Mo5 *machine, uint16_t address)
{
    if (address >= MO5_RAM_END && mo5_wiring_has_register(machine, address))
        return (Mo5Place){MO5_REGION_IO, 0, true};
    return mo5_memory_place(&machine->memory, address);
}

Mo5Hardware mo5_hardware(const Mo5 *machine)
{
    const Mo5Chips *chips = &machine->chips;
    const Mo5Slot *slot = &machine->memory.slot;
    unsigned position = (unsigned)(chips->cpu.cycle % MO5_FRAME_CYCLES);
    return (Mo5Hardware){
        .pias = {chips->pias[MO5_PIA_SYSTEM], chips->pias[MO5_PIA_GAME],
                 chips->pias[MO5_PIA_PRINTER]},
        .frame = chips->cpu.cycle / MO5_FRAME_CYCLES,
        .line = position / MO5_LINE_CYCLES,
        .column = position % MO5_LINE_CYCLES,
        .plane = machine->memory.plane,
        .border = machine->video.border_colour,
        .dac = mo5_wiring_dac(machine),
        .buzzer = mo5_wiring_buzzer(machine),
        .irq = chips->cpu.lines[0] & M6809_CC_I,
        .firq = chips->cpu.lines[0] & M6809_CC_F,
        .pen_latch_mode = chips->gate_array.latch_mode,
        .cartridge_banks = slot->cartridge_banks,
        .cartridge_bank = slot->cartridge_bank,
        .extension_register = slot->extension_register,
        .keys = chips->controls.keys,
    };
}

uint64_t mo5_keyboard_swept_at(const Mo5 *machine)
{
    return machine->chips.scan.swept_at;
}

uint64_t mo5_key_tested_at(const Mo5 *machine, Mo5Key key)
{
    return machine->chips.scan.tested_at[(unsigned)key < MO5_KEY_COUNT ? key : MO5_KEY_NONE];
}

/* ---- Stops and watches ---- */

/* Keeps the CPU's quick paths away from whatever is watched in these pages. */
static void apply_watches(Mo5 *machine, unsigned first_page, unsigned last_page)
{
    Mo5Memory *memory = &machine->memory;
    const Mo5Watching *watching = &machine->watching;
    unsigned careful = MO5_WATCH_STOP | (watching->observer.instruction ? MO5_WATCH_EXECUTE : 0);
    for (unsigned page = first_page; page <= last_page; page++) {
        unsigned start = page * M6809_PAGE_SIZE;
        mo5_memory_set_zones(memory, start, start + M6809_PAGE_SIZE);
        uint8_t in_page = 0;
        for (size_t i = 0; i < M6809_PAGE_SIZE; i++)
            in_page |= watching->watches[start + i];
        for (size_t i = 0; (in_page & careful) && i < M6809_PAGE_SIZE; i++) {
            if (watching->watches[start + i] & careful)
                memory->bus.zones[start + i] = M6809_CAREFUL;
        }
        memory->watched_pages[page] = in_page;
    }
    memory->watching = watching->observer.access != NULL;
    mo5_memory_map(memory);
}

static void change_watches(Mo5 *machine, uint16_t first, uint16_t last, unsigned which, unsigned to)
{
    uint8_t *watches = machine->watching.watches;
    for (unsigned address = first; address <= last; address++)
        watches[address] = (uint8_t)((watches[address] & ~which) | (to & which));
    apply_watches(machine, first >> M6809_PAGE_BITS, last >> M6809_PAGE_BITS);
}

void mo5_stop_between(Mo5 *machine, uint16_t first, uint16_t last, bool stop)
{
    change_watches(machine, first, last, MO5_WATCH_STOP, stop ? MO5_WATCH_STOP : 0);
}

void mo5_stop_at(Mo5 *machine, uint16_t address, bool stop)
{
    mo5_stop_between(machine, address, address, stop);
}

void mo5_watch(Mo5 *machine, uint16_t first, uint16_t last, unsigned watches)
{
    change_watches(machine, first, last, MO5_WATCH_ALL, watches);
}

void mo5_observe(Mo5 *machine, const Mo5Observer *observer)
{
    Mo5Observer before = machine->watching.observer;
    Mo5Observer *now = &machine->watching.observer;
    *now = observer ? *observer : (Mo5Observer){0};
    if (!before.instruction != !now->instruction || !before.access != !now->access)
        apply_watches(machine, 0, M6809_PAGES - 1);
}
