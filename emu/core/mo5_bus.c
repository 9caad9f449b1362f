/* The CPU's accesses to pages that are not plain memory: devices, guarded video, watched data. */
#include "emu/core/mo5_board.h"

#include "emu/core/hints.h"

static bool is_device_space(uint16_t address)
{
    return address >= MO5_RAM_END && address < MO5_CARTRIDGE_START;
}

static void catch_up(Mo5 *machine)
{
    if (UNLIKELY(machine->next_event <= machine->chips.cpu.cycle))
        mo5_events_run(machine, machine->chips.cpu.cycle);
}

uint8_t mo5_peek(const Mo5 *machine, uint16_t address)
{
    return is_device_space(address) ? mo5_wiring_peek(machine, address)
                                    : mo5_memory_peek(&machine->memory, address);
}

static NEVER_INLINE uint8_t read_byte(Mo5 *machine, uint16_t address)
{
    if (is_device_space(address)) {
        catch_up(machine);
        return mo5_wiring_read(machine, address);
    }
    if (address >= MO5_CARTRIDGE_START)
        mo5_memory_touch(&machine->memory, address);
    return mo5_memory_peek(&machine->memory, address);
}

static void store_video(Mo5Memory *memory, uint16_t address, uint8_t value)
{
    memory->bytes[mo5_memory_plane_offset(memory->plane) + address] = value;
}

static NEVER_INLINE void write_behind_beam(Mo5 *machine, uint16_t address, uint8_t value)
{
    mo5_video_fetch(&machine->video, mo5_planes(machine), machine->chips.cpu.cycle + 1);
    store_video(&machine->memory, address, value);
}

static ALWAYS_INLINE void write_video(Mo5 *machine, uint16_t address, uint8_t value)
{
    if (UNLIKELY(mo5_video_owes(&machine->video, address, machine->chips.cpu.cycle)))
        write_behind_beam(machine, address, value);
    else
        store_video(&machine->memory, address, value);
}

static NEVER_INLINE void write_byte(Mo5 *machine, uint16_t address, uint8_t value)
{
    catch_up(machine);
    if (is_device_space(address))
        mo5_wiring_write(machine, address, value);
    else if (address < MO5_RAM_START)
        write_video(machine, address, value);
    else if (mo5_memory_place(&machine->memory, address).writable)
        mo5_memory_poke(&machine->memory, address, value);
    else
        mo5_memory_touch(&machine->memory, address);
}

/* Between instructions the beam has yet to fetch in the present cycle, so it sees this write. */
void mo5_write(Mo5 *machine, uint16_t address, uint8_t value)
{
    if (address < MO5_RAM_START)
        mo5_memory_poke(&machine->memory, address, value);
    else
        write_byte(machine, address, value);
}

/* ---- With an observer ---- */

static bool is_watched(const Mo5 *machine, uint16_t address, unsigned kind)
{
    return UNLIKELY(machine->memory.watching) && (machine->watching.watches[address] & kind);
}

static void report(Mo5 *machine, Mo5Access *access)
{
    const Mo5Observer *observer = &machine->watching.observer;
    access->cycle = machine->chips.cpu.cycle;
    access->pc = machine->chips.cpu.instruction;
    if (observer->access(observer->context, access))
        mo5_stop_soon(machine, MO5_STOP_REQUESTED);
}

static NEVER_INLINE uint8_t read_watched(Mo5 *machine, uint16_t address)
{
    uint8_t value = read_byte(machine, address);
    report(machine, &(Mo5Access){.address = address, .value = value, .old_value = value});
    return value;
}

static NEVER_INLINE void write_watched(Mo5 *machine, uint16_t address, uint8_t value)
{
    catch_up(machine);
    Mo5Access access = {
        .address = address, .value = value, .old_value = mo5_peek(machine, address), .write = true};
    write_byte(machine, address, value);
    report(machine, &access);
}

/* ---- The callbacks, whose usual cases go straight on with no stack frame ---- */

static bool is_up_to_date(const Mo5 *machine)
{
    return LIKELY(machine->chips.cpu.cycle < machine->next_event);
}

uint8_t mo5_bus_read(void *context, uint16_t address, bool data)
{
    if (is_watched(context, address, MO5_WATCH_READ) && data)
        return read_watched(context, address);
    if (is_up_to_date(context) && is_device_space(address))
        return mo5_wiring_read(context, address);
    return read_byte(context, address);
}

void mo5_bus_write(void *context, uint16_t address, uint8_t value)
{
    if (is_watched(context, address, MO5_WATCH_WRITE))
        write_watched(context, address, value);
    else if (is_up_to_date(context) && is_device_space(address))
        mo5_wiring_write(context, address, value);
    else if (is_up_to_date(context) && address < MO5_RAM_START)
        write_video(context, address, value);
    else
        write_byte(context, address, value);
}
